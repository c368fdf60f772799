using System.Reflection;
using SolarEdge.Logger.Hardware;
using SolarEdge.Simulator;

namespace SolarEdge.Logger.Tests;

/// <summary>What a device's threads do to a step: it is held up between two calls, or a call throws because the heap is full.</summary>
[TestClass]
public sealed class InterruptionTests
{
    [TestMethod]
    public void APauseWhileTheSystemClockIsReadIsNotTakenForAnSntpAnswer()
    {
        var device = new Device(Rigs.Evora + Rigs.LoneAds1115);
        device.Run(5);
        device.Before = (call, _) =>
        {
            if (call == nameof(IClock.SetSystemTime))
            {
                device.Once("get_SystemTimeMs", () => device.Board.Clock.Freeze(100));
            }
        };
        device.Ask("time 2024-06-21T12:00:05Z");
        device.Run(120);
        Check.Contains("from console", device.Ask("time"));
    }

    [TestMethod]
    public void ARecordWhoseSendingThrowsIsSentLater()
    {
        var device = new Device(Bench.Lone);
        device.Run(70);
        device.Before = (call, arguments) =>
        {
            if (call == nameof(INetwork.Publish) && (string)arguments[0]! == "solaredge/evora/minute")
            {
                device.Before = null;
                throw new FullHeapException();
            }
        };
        device.Run(120);
        Assert.AreEqual("1 2 3", string.Join(' ', device.Messages.On("minute").Select(minute => minute.Whole("seq"))));
    }

    [TestMethod]
    public void AMinuteWhoseClosingThrowsDoesNotShiftTheLaterStamps()
    {
        var device = new Device(Bench.Lone);
        device.Run(70);
        device.Board.SetFault(Quantity.Ghi, Simulator.SensorFault.Vanished);
        device.Run(2);
        device.Board.SetFault(Quantity.Ghi, Simulator.SensorFault.None);
        device.ThrowAtNextEvent();
        device.RunUntil(Bench.Noon + 250);
        Assert.AreEqual(1, device.Failures);
        Assert.AreEqual("60 120 180 240", string.Join(' ', device.Messages.On("minute").Select(minute => minute.Whole("time") - Bench.Noon)));
    }

    [TestMethod]
    public void ASamplerThatThrowsAtEveryRecordRestartsTheDevice()
    {
        var device = new Device(Bench.Lone);
        device.Run(50);
        device.Before = (call, arguments) =>
        {
            if (call == nameof(IStorage.Append) && (FileKind)arguments[0]! <= FileKind.Waiting && device.Starts == 1)
            {
                throw new FullHeapException();
            }
        };
        device.Run(150);
        Assert.AreEqual("sampler_stalled", device.Messages.Last("health")!.Word("restart_cause"));
    }

    [TestMethod]
    public void ARestartThatThrowsIsTriedAgain()
    {
        var device = new Device(Bench.Lone);
        device.Run(5);
        device.Stall(StationTask.Console, false);
        device.Once(nameof(ISystem.Reboot), () => throw new FullHeapException());
        device.Run(80);
        Assert.AreEqual(2, device.Starts);
    }

    [TestMethod]
    public void HoursGoOnAfterAnEraseThatThrewHalfWay()
    {
        var device = new Device(Bench.Lone + "sample_interval = 60\n");
        device.Run(70);
        device.ThrowAtNextEvent();
        device.Board.Console.Type("erase yes\r");
        device.Run(3600);
        Assert.AreEqual(1, device.Failures);
        Assert.AreEqual(1, device.Messages.On("hour").Length);
    }

    /// <summary>Passes on each call to the board, or to one of its parts, after telling the test.</summary>
    public class Tap : DispatchProxy
    {
        private object _target = new();
        private Action<string, object?[]> _before = (_, _) => { };

        internal static object Around(Type contract, object target, Action<string, object?[]> before)
        {
            var tap = (Tap)Create(contract, typeof(Tap));
            (tap._target, tap._before) = (target, before);
            return tap;
        }

        protected override object? Invoke(MethodInfo? targetMethod, object?[]? args)
        {
            _before(targetMethod!.Name, args!);
            object? result = targetMethod.Invoke(_target, BindingFlags.DoNotWrapExceptions, null, args, null);
            return targetMethod.IsSpecialName && targetMethod.ReturnType.IsInterface ? Around(targetMethod.ReturnType, result!, _before) : result;
        }
    }

    private sealed class FullHeapException : Exception
    {
    }

    /// <summary>Like the firmware's loop, it calls a step again after it has thrown.</summary>
    private sealed class Device : TaskRunner
    {
        public readonly MessageLog Messages = new();
        public Action<string, object?[]>? Before;
        public int Failures;

        private Station? _station;

        public Device(string settings)
            : base(Bench.Start(settings).Board)
        {
            Board.Network.Broker.Sink = Messages;
        }

        public void Once(string wanted, Action action)
        {
            Before = (call, _) =>
            {
                if (call == wanted)
                {
                    Before = null;
                    action();
                }
            };
        }

        /// <summary>Throws once, in the call that is made under the event queue's lock. A stack trace would not do, since the compiler inlines.</summary>
        public void ThrowAtNextEvent()
        {
            static object FieldOf(object owner, string name) => owner.GetType().GetField(name, BindingFlags.Instance | BindingFlags.NonPublic)!.GetValue(owner)!;
            object gate = FieldOf(FieldOf(_station!, "_events"), "_gate");
            Before = (_, _) =>
            {
                if (Monitor.IsEntered(gate))
                {
                    Before = null;
                    throw new FullHeapException();
                }
            };
        }

        protected override void Start() => _station = new Station((IBoard)Tap.Around(typeof(IBoard), Board, (call, arguments) => Before?.Invoke(call, arguments)));

        protected override int StepTask(int task)
        {
            try
            {
                return task == 0 ? _station!.StepSampler() : task == 1 ? _station!.StepUplink() : task == 2 ? _station!.StepConsole() : _station!.StepSupervisor();
            }
            catch (FullHeapException)
            {
                Failures++;
                return 100;
            }
        }
    }
}
