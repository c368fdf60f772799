using System;

namespace SolarEdge;

/// <summary>
/// Marks a small instance method that sleeps, blocks or allocates. The interpreter can corrupt memory if it collects garbage while
/// a thread is in a method that it has inlined, and it inlines none that has an attribute.
/// </summary>
/// <remarks>
/// Inlining leaves a stale slot on the stack, which a collection may follow. Int32.ToString and M2Mqtt's Connect are inlined too,
/// and cannot be marked. A real call costs more, so mark only what the IL test asks for.
/// </remarks>
[AttributeUsage(AttributeTargets.Method)]
public sealed class NotInlinedAttribute : Attribute
{
}
