using System;
using System.Threading;

namespace IlSamples;

[AttributeUsage(AttributeTargets.Method)]
internal sealed class NotInlinedAttribute : Attribute
{
}

/// <summary>Small methods, called from one with room for them.</summary>
internal sealed class Inlining
{
    private int _waitMs = 10;

    private delegate void Work();

    public void Caller()
    {
        Sleeps();
        AllocatesBelow();
        Marked();
        MarkedForNothing();
        Counts();
        new Work(Delegated)();
    }

    private void Sleeps() => Thread.Sleep(_waitMs);

    private void AllocatesBelow() => Allocate(_waitMs);

    private void Delegated() => Thread.Sleep(_waitMs);

    [NotInlined]
    private void Marked() => Thread.Sleep(_waitMs);

    [NotInlined]
    private void MarkedForNothing() => _waitMs = 0;

    private void Counts() => _waitMs++;

    private static byte[] Allocate(int length) => new byte[length];
}
