namespace SolarEdge.Device.Il;

/// <summary>Shows each rule failing on a sample in IlSamples.Device, and passing its harmless neighbour.</summary>
[TestClass]
public sealed class RuleTests
{
    private readonly DeviceProgram _samples = new("IlSamples", "IlSamples");

    [TestMethod]
    [DataRow("NewObject", "new Object")]
    [DataRow("NewArray", "a new array of Double")]
    [DataRow("ParamsArray", "a new array of Int32")]
    [DataRow("Boxing", "boxing of Int32")]
    [DataRow("StringLiteral", "a string literal")]
    [DataRow("StructLocal", "a struct local (Pair)")]
    [DataRow("StructFromField", "a copy of a struct (Pair)")]
    [DataRow("StructFromArray", "a copy of a struct (Pair)")]
    [DataRow("StructPassedOn", "a copy of a struct (Pair)")]
    [DataRow("SpanFromArray", "a call to System.SpanByte.op_Implicit, which may allocate")]
    [DataRow("NewDelegate", "a new delegate")]
    [DataRow("DelegateCall", "a call through a delegate, whose target cannot be followed")]
    [DataRow("NumberToText", "a call to System.Int32.ToString, which may allocate")]
    [DataRow("Concatenation", "a call to System.String.Concat, which may allocate")]
    [DataRow("Throwing", "new InvalidOperationException")]
    public void AnAllocationIsFound(string sample, string expected) =>
        Assert.Contains(new Finding($"IlSamples.Allocating.{sample}", expected), Allocations($"IlSamples.Allocating.{sample}"));

    [TestMethod]
    [DataRow("Directly", "IlSamples.Allocating.NewObject")]
    [DataRow("ThroughInterface", "IlSamples.Implicit.Read")]
    [DataRow("ThroughInterface", "IlSamples.Explicit.IlSamples.ISource.Read")]
    [DataRow("ThroughInterface", "IlSamples.Unrelated.Read")]
    [DataRow("ThroughInterface", "IlSamples.Overriding.Read")]
    [DataRow("ThroughVirtualCall", "IlSamples.Overriding.Read")]
    public void AnAllocationInACalleeIsFoundWithItsChain(string root, string callee) =>
        Assert.Contains(new Finding($"IlSamples.Calls.{root} > {callee}", "new Object"), Allocations($"IlSamples.Calls.{root}"));

    [TestMethod]
    public void AVirtualCallDoesNotReachAnotherClassesMethodOfTheSameName() => Assert.HasCount(1, Allocations("IlSamples.Calls.ThroughVirtualCall"));

    [TestMethod]
    public void AnExcusedMethodDoesNotExcuseTheOtherImplementations()
    {
        string[] chains = [.. AllocationRule.Check(_samples, _samples.Find("IlSamples.Calls.ThroughInterface"), _samples.Find("IlSamples.Implicit.Read"))
            .Select(finding => finding.Where)];

        Assert.DoesNotContain("IlSamples.Calls.ThroughInterface > IlSamples.Implicit.Read", chains);
        Assert.HasCount(3, chains);
    }

    [TestMethod]
    public void AMissingRootIsAnError() => Assert.ThrowsExactly<MissingMethodException>(() => Allocations("IlSamples.Calls.Renamed"));

    [TestMethod]
    [DataRow("Box`1", "generics")]
    [DataRow("Unrunnable.GenericMethod", "generics")]
    [DataRow("Unrunnable.GenericCall", "generics")]
    [DataRow("Unrunnable.GenericDelegate", "generics")]
    [DataRow("Unrunnable.Grid", "a multi-dimensional array")]
    [DataRow("Unrunnable.CheckedSum", "checked arithmetic")]
    [DataRow("Unrunnable.CheckedCast", "checked arithmetic")]
    [DataRow("Unrunnable.StackArray", "the unsupported opcode localloc")]
    [DataRow("Unrunnable.Dereference", "a pointer")]
    [DataRow("Unrunnable.Sine", "System.Math")]
    [DataRow("Unrunnable.Nul", "a NUL in a string")]
    [DataRow("Unrunnable.Filter", "an exception filter")]
    [DataRow("Hiding.Read", "a virtual method that hides another")]
    public void WhatTheInterpreterCannotRunIsFound(string sample, string expected) =>
        Assert.Contains(
            finding => finding.Where == $"IlSamples.{sample}" && finding.What.StartsWith(expected, StringComparison.Ordinal),
            SubsetRule.Check(_samples));

    [TestMethod]
    [DataRow("ShiftedCast")]
    [DataRow("WidenedCast")]
    [DataRow("DifferenceOfWidenedByte")]
    [DataRow("ShiftedElement")]
    public void ALostSignIsFound(string sample) =>
        Assert.Contains($"IlSamples.Signs.{sample}", SignRule.Check(_samples).Select(finding => finding.Where));

    [TestMethod]
    public void AStaticInitialiserThatReadsAnotherClassIsFoundWithItsChain() =>
        Assert.AreEqual(
            new Finding("IlSamples.Early..cctor > IlSamples.Late.Count", "a static initialiser reads IlSamples.Late.Table, which may not be set yet"),
            StartupOrderRule.Check(_samples).Single());

    [TestMethod]
    public void ASmallMethodThatWaitsOrAllocatesIsFoundUnlessItIsMarked()
    {
        IEnumerable<string> found = InliningRule.Check(_samples).Where(finding => finding.Where.Contains("IlSamples.Inlining::", StringComparison.Ordinal))
            .Select(finding => $"{finding.Where.Split("::")[1]} {finding.What.Split(' ')[0]}");
        Assert.AreEqual("AllocatesBelow() may|Delegated() may|MarkedForNothing() no|Sleeps() may", string.Join('|', found.Order()));
    }

    [TestMethod]
    public void AFieldWithTwoWritersIsFound()
    {
        Assert.AreEqual("Shared", OwnershipRule.WrittenBySeveral(_samples, [.. _samples.Find("IlSamples.Sharing.OneTask"), .. _samples.Find("IlSamples.Sharing.OtherTask")]).Single());
        Assert.AreEqual("Shared", OwnershipRule.WrittenFromOutside(_samples.Find("IlSamples.Sharing.OneTask")).Single());
    }

    [TestMethod]
    public void HarmlessCodeBreaksNoRule()
    {
        Assert.IsEmpty(Allocations("IlSamples.Harmless.Step"));
        Assert.DoesNotContain(
            finding => finding.Where.StartsWith("IlSamples.Harmless", StringComparison.Ordinal),
            SubsetRule.Check(_samples).Concat(SignRule.Check(_samples)));
    }

    private List<Finding> Allocations(string root) => [.. AllocationRule.Check(_samples, _samples.Find(root))];
}
