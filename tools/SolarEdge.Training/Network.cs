using SolarEdge.Solar;

namespace SolarEdge.Training;

/// <summary>One layer of rectified units and a logistic output.</summary>
/// <param name="Units">Each unit's weights for the inputs, then its bias.</param>
/// <param name="Output">The output's weights for the units, then its bias.</param>
internal sealed record Network(double[][] Units, double[] Output)
{
    public double DiffuseFraction(double[] inputs)
    {
        double output = Output[^1];
        for (int unit = 0; unit < Units.Length; unit++)
        {
            double[] weights = Units[unit];
            double sum = weights[^1];
            for (int i = 0; i < inputs.Length; i++)
            {
                sum += weights[i] * inputs[i];
            }

            output += sum > 0 ? Output[unit] * sum : 0;
        }

        return 1 / (1 + Real.Exp(-output));
    }

    public DiffuseModel NewModel() => new StandIn(DiffuseFraction);
}
