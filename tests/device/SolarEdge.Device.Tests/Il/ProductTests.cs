using Mono.Cecil;

namespace SolarEdge.Device.Il;

/// <summary>Holds the device build to the rules.</summary>
[TestClass]
public sealed class ProductTests
{
    private static readonly DeviceProgram Product = new("SolarEdge.Firmware", "SolarEdge.Solar", "SolarEdge.Logger", "SolarEdge.Firmware");

    private static readonly MethodDefinition[] Logger = [.. Product.Methods.Where(method => method.Module.Assembly.Name.Name == "SolarEdge.Logger")];

    /// <summary>The methods of firmware/ that a task may reach although they allocate.</summary>
    private static readonly MethodDefinition[] Exceptions = [.. new[]
    {
        // The I2C package takes a SpanByte and returns a struct.
        "I2cChip.Write", "I2cChip.Read", "I2cChip.WriteRead",

        // Opening a file takes a path and makes a stream.
        "FileStorage.Try",

        // The network packages allocate for each connection and each message.
        "Esp32Network.Join", "Esp32Network.Connect", "MqttSession.Publish", "MqttSession.Dispose",

        // These run only after a fault: one describes an exception, the other replaces a stalled thread.
        "Faults.Report", "TaskLoop.Start",
    }.SelectMany(name => Product.Find($"SolarEdge.Firmware.{name}"))];

    [TestMethod]
    public void TheInterpreterCanRunEverything() => AssertNone(SubsetRule.Check(Product));

    [TestMethod]
    public void NoStaticInitialiserDependsOnAnother() => AssertNone(StartupOrderRule.Check(Product));

    [TestMethod]
    public void NoValueLosesItsSign() => AssertNone(SignRule.Check(Product));

    [TestMethod]
    public void NothingThatMayBeInlinedWaitsOrAllocates() => AssertNone(InliningRule.Check(Product));

    [TestMethod]
    public void OnlyTheHandOversAreWrittenBySeveralTasks()
    {
        // These are the ones in docs/architecture.md, with the classes inside them, each under one lock.
        string[] handOvers = ["Mailbox", "EventQueue", "Journal", "SegmentLog", "TimeKeeper", "NetworkTime", "RtcTime", "Uptime", "Restarter"];

        // Of these, each task has objects of its own.
        string[] tools = ["Record", "TextBuffer", "ReadAhead", "SlotFile", "SupervisedTask"];
        string[] steps = ["StepSampler", "StepUplink", "StepConsole", "StepSupervisor"];
        IEnumerable<string> shared = OwnershipRule.WrittenBySeveral(Product, steps.SelectMany(step => Product.Find($"SolarEdge.Logger.Station.{step}")));
        Assert.AreEqual(string.Join(' ', handOvers.Concat(tools).Order()), string.Join(' ', shared.Intersect(Logger.Select(method => method.DeclaringType.Name)).Order()));
    }

    /// <summary>The two exceptions are public classes that only carry values.</summary>
    [TestMethod]
    public void NoClassOfTheLoggerWritesAnothersFields() => Assert.AreEqual("LinkOptions Record", string.Join(' ', OwnershipRule.WrittenFromOutside(Logger).Order()));

    [TestMethod]
    [DataRow("StepSampler")]
    [DataRow("StepUplink")]
    [DataRow("StepSupervisor")]
    public void NothingThatATaskReachesAllocates(string step) =>
        AssertNone(AllocationRule.Check(Product, Product.Find($"SolarEdge.Logger.Station.{step}"), Exceptions));

    /// <summary>A method that returns an object, an array or text is a factory or a look-up, and is for start-up.</summary>
    [TestMethod]
    public void NoPublicComputationOfTheSolarLibraryAllocates()
    {
        MethodDefinition[] computations = [.. Product.Methods.Where(method =>
            method.Module.Assembly.Name.Name == "SolarEdge.Solar" && method.DeclaringType.IsPublic && method.IsPublic && !method.IsConstructor
            && (method.ReturnType.IsValueType || method.ReturnType.MetadataType == MetadataType.Void))];

        Assert.Contains("SolarEdge.Solar.SunPosition.Set", computations.Select(DeviceProgram.NameOf));
        AssertNone(AllocationRule.Check(Product, computations));
    }

    private static void AssertNone(IEnumerable<Finding> findings)
    {
        string report = string.Join('\n', findings);
        if (report.Length > 0)
        {
            Assert.Fail($"The device build breaks a rule of docs/development.md:\n{report}");
        }
    }
}
