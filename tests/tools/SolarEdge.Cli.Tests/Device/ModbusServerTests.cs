using System.Diagnostics;
using System.IO.Ports;
using SolarEdge.Logger;
using SolarEdge.Logger.Hardware;
using SolarEdge.Simulator;

namespace SolarEdge.Cli.Tests.Device;

/// <summary>The logger's own Modbus driver against pymodbus, over a pseudo-terminal. Python packs every value.</summary>
[TestClass]
public sealed class ModbusServerTests
{
    private const string Python = "/usr/bin/python3";

    private const string Server = """
        import asyncio, struct, sys
        from pymodbus.datastore import ModbusServerContext, ModbusSlaveContext, ModbusSparseDataBlock
        from pymodbus.server.async_io import ModbusSerialServer
        from pymodbus.transaction import ModbusRtuFramer

        def unit(table, first, form, *values, swap=False):
            data = struct.pack('>' + form, *values)
            words = list(struct.unpack('>%dH' % (len(data) // 2), data))
            blocks = {name: ModbusSparseDataBlock({9999: 0}) for name in ('ir', 'hr')}
            blocks[table] = ModbusSparseDataBlock(dict(enumerate(words[::-1] if swap else words, first)))
            return ModbusSlaveContext(zero_mode=True, **blocks)

        async def serve():
            units = {
                1: unit('ir', 2, 'hhhh', 1, 0, 0, 997), 2: unit('ir', 2, 'hhhh', 1, 8, 1, -23), 3: unit('ir', 2, 'hhhh', 1, 15, -1, 102),
                4: unit('ir', 2, 'i', 123450), 5: unit('ir', 2, 'i', -170), 100: unit('ir', 2, 'f', 876.5),
                6: unit('hr', 4096, 'h', -31), 7: unit('hr', 0, 'H', 50020), 8: unit('ir', 10, 'i', 701300),
                9: unit('hr', 30, 'f', 1001.5), 10: unit('ir', 300, 'i', 654300, swap=True), 11: unit('hr', 7, 'f', 432.1, swap=True),
            }
            server = ModbusSerialServer(ModbusServerContext(units, single=False), ModbusRtuFramer, port=sys.argv[1], baudrate=19200, ignore_missing_slaves=True)
            await server.start()
            print('ready', flush=True)
            await asyncio.Event().wait()

        asyncio.run(serve())
        """;

    private static readonly (string Input, int Unit, string Map, string Reading)[] Cases =
    [
        ("kipp-zonen", 1, "", "997.0 W/m2"),
        ("kipp-zonen", 2, "", "-2.3 W/m2"),
        ("kipp-zonen", 3, "", "1020.0 W/m2"),
        ("hukseflux", 4, "", "1234.5 W/m2"),
        ("hukseflux", 5, "", "-1.7 W/m2"),
        ("eko", 100, "", "876.5 W/m2"),
        ("modbus", 6, Map(4096, "holding", "s16", "0.1"), "-3.1 W/m2"),
        ("modbus", 7, Map(0, "holding", "u16", "0.02"), "1000.4 W/m2"),
        ("modbus", 8, Map(10, "input", "s32", "0.001"), "701.3 W/m2"),
        ("modbus", 9, Map(30, "holding", "f32", "1"), "1001.5 W/m2"),
        ("modbus", 10, Map(300, "input", "s32-swapped", "0.001"), "654.3 W/m2"),
        ("modbus", 11, Map(7, "holding", "f32-swapped", "1"), "432.1 W/m2"),
        ("modbus", 6, Map(4096, "input", "s16", "0.1"), "fault: bad_reply"),
    ];

    [TestMethod]
    public void EveryRegisterMapReadsWhatTheServerHolds()
    {
        NeedPymodbus();
        using PseudoTerminals cable = new();
        using ServerProcess server = new(Python, "-c", Server, cable.FarEnd);
        server.WaitForOutput("ready");
        foreach ((string input, int unit, string map, string reading) in Cases)
        {
            string settings = $"{Rigs.Evora}{Rigs.Rs485}ghi_input = {input}\nghi_address = {unit}\n{map}";
            CabledStation station = new(Simulation.Create(settings, new SyntheticSky(38.57, -7.91, 293, 1), Rigs.Midsummer).Board, cable.NearEnd);

            station.Run(3);

            Assert.EndsWith(" " + reading, station.Ask("live").Split('\n')[0], $"{input} at unit {unit}");
        }
    }

    private static string Map(int register, string type, string format, string scale) =>
        $"ghi_register = {register}\nghi_register_type = {type}\nghi_register_format = {format}\nghi_register_scale = {scale}\n";

    // Debian installs the module for its own interpreter, which need not be the first on the path.
    private static void NeedPymodbus()
    {
        using ServerProcess? probe = File.Exists(Python) ? new(Python, "-c", "import serial_asyncio, pymodbus.server.async_io") : null;
        if (probe?.WaitForExit() != 0)
        {
            Needs.Missing("Debian's python3-pymodbus and python3-serial-asyncio");
        }
    }

    /// <summary>The simulated board, but for its RS-485 port.</summary>
    private sealed class CabledStation(SimulatedBoard board, SerialPort port) : TaskRunner(board), IBoard, ISerialPort
    {
        private Func<int>[] _steps = [];

        IClock IBoard.Clock => Board.Clock;

        IStorage IBoard.Flash => Board.Flash;

        ISystem IBoard.System => Board.System;

        INetwork IBoard.Network => Board.Network;

        public ISerialPort OpenRs485(int rxPin, int txPin, int enablePin, int baud, char parity, int stopBits) => this;

        public ISerialPort OpenConsole(int rxPin, int txPin, int baud) => Board.Console;

        public II2cDevice OpenI2c(int sdaPin, int sclPin, int address) => Board.OpenI2c(sdaPin, sclPin, address);

        public IAnalogInput OpenAnalog(int pin) => Board.OpenAnalog(pin);

        public IOutputPin OpenOutput(int pin) => Board.OpenOutput(pin);

        public IButton OpenButton(int pin) => Board.OpenButton(pin);

        public IStorage OpenCard(int clockPin, int misoPin, int mosiPin, int selectPin) => Board.Card;

        public int Read(byte[] buffer, int offset, int count) => port.BytesToRead == 0 ? 0 : port.Read(buffer, offset, count);

        // The driver's timeout runs on the simulated clock, which stands still here until the shortest reply could have come.
        public void Write(byte[] buffer, int count)
        {
            port.Write(buffer, 0, count);
            for (Stopwatch watch = Stopwatch.StartNew(); port.BytesToRead < 5 && watch.Elapsed.TotalSeconds < 10;)
            {
                Thread.Sleep(1);
            }
        }

        protected override void Start()
        {
            Station station = new(this);
            _steps = [station.StepSampler, station.StepUplink, station.StepConsole, station.StepSupervisor];
        }

        protected override int StepTask(int task) => _steps[task]();
    }
}
