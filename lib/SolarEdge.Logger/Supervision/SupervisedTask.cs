namespace SolarEdge.Logger;

/// <summary>A task that tells the supervisor that it is alive.</summary>
internal abstract class SupervisedTask
{
    /// <summary>Set at the end of a step that did its work, and cleared by the supervisor.</summary>
    public bool Answered;

    /// <summary>Forgets what the abandoned thread was in the middle of. It must not block.</summary>
    public virtual void Recover()
    {
    }
}
