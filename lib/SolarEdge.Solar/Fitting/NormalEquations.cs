namespace SolarEdge.Solar;

/// <summary>
/// Linear least squares in fixed memory. A point is a row of its terms, the first of which is 1, followed by its target.
/// The sums of the products of every two entries are kept as a packed lower triangle somewhere in the caller's array.
/// </summary>
internal static class NormalEquations
{
    public static void Add(double[] sums, int at, double[] row)
    {
        int length = row.Length;
        for (int i = 0; i < length; i++)
        {
            double x = row[i];
            for (int j = 0; j <= i; j++)
            {
                sums[at++] += x * row[j];
            }
        }
    }

    /// <summary>Multiplies a stretch of an array. Applied to sums, it makes the points so far count for less.</summary>
    public static void Scale(double[] sums, int at, int length, double factor)
    {
        for (int i = at + length - 1; i >= at; i--)
        {
            sums[i] *= factor;
        }
    }

    /// <summary>Makes the sums those of the same points with a multiple of one term taken from every target.</summary>
    public static void SubtractTerm(double[] sums, int terms, int term, double multiple)
    {
        int target = terms * (terms + 1) / 2;
        int at = term * (term + 1) / 2;
        double before = sums[target + term];
        for (int i = 0; i < terms; i++)
        {
            sums[target + i] -= multiple * sums[at];
            at += i < term ? 1 : i + 1;
        }

        sums[target + terms] -= multiple * (before + sums[target + term]);
    }

    /// <summary>
    /// Solves by Cholesky's method, with a ridge that draws the coefficients towards 0. Returns the sum of squared errors,
    /// the ridge's penalty included, or -1, leaving the coefficients alone, if the sums cannot have come from points.
    /// </summary>
    /// <param name="factor">A copy of the finite sums, which is overwritten.</param>
    /// <param name="terms">The length of a row without its target.</param>
    /// <param name="ridge">What is added to the diagonal; above 0.</param>
    /// <param name="coefficients">Takes the result.</param>
    /// <param name="first">Where the result starts.</param>
    public static double Solve(double[] factor, int terms, double ridge, double[] coefficients, int first)
    {
        int next = 0;
        double rest = 0;
        for (int i = 0; i <= terms; i++)
        {
            int rowStart = next;
            int above = 0;
            rest = ridge;
            for (int j = 0; j < i; j++)
            {
                double sum = factor[next];
                for (int k = rowStart; k < next; k++)
                {
                    sum -= factor[k] * factor[above++];
                }

                sum /= factor[above++];
                factor[next++] = sum;
                rest -= sum * sum;
            }

            rest += factor[next];
            if (rest <= 0 || double.IsNaN(rest))
            {
                return -1;
            }

            factor[next++] = Real.Sqrt(rest);
        }

        // The factor's last row is the forward substitution of the targets, so only the backward one is left.
        int target = next - terms - 1;
        int diagonal = target - 1;
        for (int i = terms - 1; i >= 0; i--)
        {
            double value = factor[target + i] / factor[diagonal];
            coefficients[first + i] = value;
            for (int j = target + i - 1; j >= target; j--)
            {
                factor[j] -= value * factor[--diagonal];
            }

            diagonal--;
        }

        return rest > ridge ? rest - ridge : 0;
    }
}
