using SolarEdge.Solar;

namespace SolarEdge.Training;

/// <summary>The product's <c>flicker</c> with another network behind its inputs.</summary>
internal sealed class StandIn(Func<double[], double> network) : FlickerModel
{
    protected override double Network(double[] inputs) => network(inputs);
}
