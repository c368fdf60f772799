using System;

namespace SolarEdge;

/// <summary>
/// Marks a small instance method that sleeps, blocks or allocates. The interpreter can corrupt memory if it collects garbage while
/// a thread is in a method that it has inlined, and it inlines none that has an attribute.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class NotInlinedAttribute : Attribute
{
}
