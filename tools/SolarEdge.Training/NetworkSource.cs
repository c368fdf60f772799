using System.Globalization;
using SolarEdge.Solar;

namespace SolarEdge.Training;

/// <summary>Writes trained numbers as the library's <c>FlickerNetwork.cs</c>.</summary>
internal static class NetworkSource
{
    public static string Of(Network network, double[] likeness) => $$"""
        // Written by tools/SolarEdge.Training; do not edit. docs/learning.md names the measurements and those who made them.
        namespace SolarEdge.Solar;

        /// <summary>The trained numbers of <c>flicker</c>. As code they stay in flash, and cost the interpreter no indexing.</summary>
        internal static class FlickerNetwork
        {
            /// <summary>How many weights and biases the network has.</summary>
            public const int Weights = {{network.Units.Sum(unit => unit.Length) + network.Output.Length}};

            public static double DiffuseFraction(double[] x)
            {
                double {{Lines(Enumerable.Range(0, FlickerModel.Inputs).Select(i => $"x{i} = x[{i}]"), ",", 10)}};
                double sum = {{Number(network.Output[^1])}};
                double unit;
        {{string.Concat(network.Units.Select((unit, j) => Unit(unit, network.Output[j])))}}        return 1 / (1 + Real.Exp(-sum));
            }

            /// <summary>A coefficient of the correction to Engerer2, in the site learner's form, that comes closest to the network.</summary>
            public static double Likeness(int index) => index switch
            {
                {{Lines(likeness.Select((value, i) => $"{(i < likeness.Length - 1 ? i : "_")} => {Number(value)}"), ",", 1, "        ")}},
            };
        }

        """.ReplaceLineEndings("\n");

    private static string Unit(double[] weights, double output) =>
        $"        unit = {Number(weights[^1])} {Lines(weights[..^1].Select((weight, i) => $"{Signed(weight)} * x{i}"), "", 7)};\n"
        + $"        sum += unit > 0 ? {Number(output)} * unit : 0;\n";

    private static string Lines(IEnumerable<string> parts, string separator, int perLine, string indent = "            ") =>
        string.Join($"{separator}\n{indent}", parts.Chunk(perLine).Select(line => string.Join($"{separator} ", line)));

    private static string Signed(double value) => (value < 0 ? "- " : "+ ") + Number(Math.Abs(value));

    private static string Number(double value) => value.ToString("0.0000", CultureInfo.InvariantCulture);
}
