using System.Numerics;
using SolarEdge.Solar;

namespace SolarEdge.Training;

/// <summary>
/// Fits a network to the squared error in the diffuse fraction, by Adam (Kingma and Ba 2015). Every sum has a fixed order and every
/// function is the library's own, so any machine gets the same bits.
/// </summary>
internal sealed class Trainer
{
    private const int Inputs = FlickerModel.Inputs;
    private const int Units = 16;
    private const int Steps = 12000;
    private const int Batch = 256;
    private const double FirstRate = 0.01;
    private const double WeightDecay = 1e-5;
    private const int Decimals = 4;

    // A year of one place counts for no more than this, so that a week of another is heard.
    private const double MaxStationMinutes = 20000;

    // The weights: those of all units for each input, the units' biases, the output's weights, and its bias.
    private const int Biases = Inputs * Units;
    private const int Outputs = Biases + Units;
    private const int Count = Outputs + Units + 1;

    private readonly IReadOnlyList<Lessons> _stations;
    private readonly double[] _shares;
    private readonly Dice _dice;
    private readonly float[] _mean = new float[Inputs];
    private readonly float[] _scale = new float[Inputs];
    private readonly float[] _weights = new float[Count];
    private readonly float[] _gradient = new float[Count];

    private Trainer(IReadOnlyList<Lessons> stations, int seed)
    {
        _stations = stations;
        _dice = new Dice(seed);
        double total = stations.Sum(station => Math.Min(station.Minutes, MaxStationMinutes));
        _shares = [.. stations.Select(station => Math.Min(station.Minutes, MaxStationMinutes) / total)];
    }

    public static Network Train(IReadOnlyList<Lessons> stations, int seed)
    {
        Trainer trainer = new(stations, seed);
        trainer.Begin();
        trainer.Descend();
        return trainer.Result();
    }

    private static void AddMultiple(Span<float> sum, ReadOnlySpan<float> values, float multiple)
    {
        for (int i = 0; i < sum.Length; i += 4)
        {
            (new Vector4(sum[i..]) + (new Vector4(values[i..]) * multiple)).CopyTo(sum[i..]);
        }
    }

    private ReadOnlySpan<float> Draw()
    {
        int station = 0;
        for (double left = _dice.Next() - _shares[0]; left >= 0 && station < _shares.Length - 1; left -= _shares[station])
        {
            station++;
        }

        return _stations[station][(int)(_dice.Next() * _stations[station].Count)];
    }

    private void Begin()
    {
        float[][] sample = [.. Enumerable.Range(0, 20000).Select(_ => Draw().ToArray())];
        for (int i = 0; i < Inputs; i++)
        {
            double mean = sample.Sum(lesson => (double)lesson[i]) / sample.Length;
            _mean[i] = (float)mean;
            _scale[i] = (float)(1 / Real.Sqrt(sample.Sum(lesson => (lesson[i] - mean) * (lesson[i] - mean)) / sample.Length));
        }

        for (int i = 0; i < Count - 1; i++)
        {
            _weights[i] = i >= Biases && i < Outputs ? 0 : (float)(0.25 * _dice.Normal());
        }
    }

    private void Descend()
    {
        double[] momentum = new double[Count];
        double[] power = new double[Count];
        (double momentumLag, double powerLag) = (1, 1);
        for (int step = 0; step < Steps; step++)
        {
            Array.Clear(_gradient);
            for (int i = 0; i < Batch; i++)
            {
                AddGradient(Draw());
            }

            momentumLag *= 0.9;
            powerLag *= 0.999;
            double rate = FirstRate * (Steps - step) / Steps / (1 - momentumLag);
            for (int i = 0; i < Count; i++)
            {
                double slope = (_gradient[i] / Batch) + (WeightDecay * _weights[i]);
                momentum[i] += 0.1 * (slope - momentum[i]);
                power[i] += 0.001 * ((slope * slope) - power[i]);
                _weights[i] -= (float)(rate * momentum[i] / (Math.Sqrt(power[i] / (1 - powerLag)) + 1e-8));
            }
        }
    }

    private void AddGradient(ReadOnlySpan<float> lesson)
    {
        Span<float> x = stackalloc float[Inputs];
        Span<float> units = stackalloc float[Units];
        _weights.AsSpan(Biases, Units).CopyTo(units);
        for (int i = 0; i < Inputs; i++)
        {
            x[i] = (lesson[i] - _mean[i]) * _scale[i];
            AddMultiple(units, _weights.AsSpan(i * Units, Units), x[i]);
        }

        double output = _weights[^1];
        for (int j = 0; j < Units; j++)
        {
            units[j] = Math.Max(units[j], 0);
            output += units[j] * _weights[Outputs + j];
        }

        double kd = 1 / (1 + Real.Exp(-output));
        float slope = (float)(2 * (kd - lesson[Inputs]) * kd * (1 - kd));
        _gradient[^1] += slope;
        AddMultiple(_gradient.AsSpan(Outputs, Units), units, slope);
        for (int j = 0; j < Units; j++)
        {
            units[j] = Math.Sign(units[j]) * slope * _weights[Outputs + j];
        }

        AddMultiple(_gradient.AsSpan(Biases, Units), units, 1);
        for (int i = 0; i < Inputs; i++)
        {
            AddMultiple(_gradient.AsSpan(i * Units, Units), units, x[i]);
        }
    }

    // The scaling of the inputs goes into the weights.
    private Network Result()
    {
        static double[] Rounded(IEnumerable<double> values) => [.. values.Select(value => Math.Round(value, Decimals))];
        double[] Unit(int j)
        {
            double[] weights = [.. Enumerable.Range(0, Inputs).Select(i => (double)_weights[(i * Units) + j] * _scale[i])];
            return Rounded([.. weights, _weights[Biases + j] - weights.Select((weight, i) => weight * _mean[i]).Sum()]);
        }

        return new Network([.. Enumerable.Range(0, Units).Select(Unit)], Rounded(_weights[Outputs..].Select(weight => (double)weight)));
    }
}
