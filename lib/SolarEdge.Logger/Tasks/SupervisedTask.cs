namespace SolarEdge.Logger;

/// <summary>A task as the supervisor sees it.</summary>
internal abstract class SupervisedTask
{
    /// <summary>Gets a letter when the task's thread has been replaced, so that it forgets what that thread was in the middle of.</summary>
    public readonly Mailbox Restarts = new();

    /// <summary>Counts the steps that did their work. The supervisor takes a change as a sign of life.</summary>
    public int Answers { get; protected set; }
}
