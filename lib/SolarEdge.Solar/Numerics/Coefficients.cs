namespace SolarEdge.Solar;

/// <summary>What the model catalogues share in handling a list of coefficients.</summary>
internal static class Coefficients
{
    /// <summary>
    /// Reads a catalogue's own plain decimals, with a space between them, to the same bits as the compiler does. They are text
    /// because every array literal takes a static field, and so heap, on the device whether or not its model is used.
    /// </summary>
    public static double[] Of(string text)
    {
        string[] words = text.Split(' ');
        double[] values = new double[words.Length];
        for (int i = 0; i < values.Length; i++)
        {
            // Both parts are exact, so the quotient is rounded once.
            double digits = 0;
            double scale = 1;
            bool fraction = false;
            foreach (char c in words[i].ToCharArray())
            {
                if (c >= '0')
                {
                    digits = 10 * digits + (c - '0');
                    scale *= fraction ? 10 : 1;
                }

                fraction |= c == '.';
            }

            values[i] = (words[i][0] == '-' ? -digits : digits) / scale;
        }

        return values;
    }

    /// <summary>Copies a user's coefficients over a model's own, or says why they do not fit.</summary>
    public static string? Replace(string model, double[] own, double[] given)
    {
        if (given.Length != own.Length)
        {
            return model + " takes " + own.Length.ToString() + (own.Length == 1 ? " coefficient, not " : " coefficients, not ") + given.Length.ToString();
        }

        for (int i = 0; i < given.Length; i++)
        {
            if (!Real.IsFinite(given[i]) || Real.Abs(given[i]) > 1e9)
            {
                return "coefficient " + (i + 1).ToString() + " of " + model + " must be a finite number between -1e9 and 1e9";
            }

            own[i] = given[i];
        }

        return null;
    }

    /// <summary>The refusal of a name that is not in a catalogue.</summary>
    public static string Unknown(string name, string[] names)
    {
        string message = "there is no model '" + name + "'; choose from " + names[0];
        for (int i = 1; i < names.Length; i++)
        {
            message += ", " + names[i];
        }

        return message;
    }

    /// <summary>c[first] + c[first + 1] x + ... up to the element before <paramref name="end"/>.</summary>
    public static double Polynomial(double[] c, int first, int end, double x)
    {
        double sum = 0;
        for (int i = end - 1; i >= first; i--)
        {
            sum = sum * x + c[i];
        }

        return sum;
    }
}
