namespace SolarEdge.Logger;

/// <summary>Reads numbers the same way on the device and the desktop, in every locale.</summary>
internal static class NumberParser
{
    /// <summary>The value of up to 15 decimal digits, or -1 if there are none or anything else is among them.</summary>
    public static long Digits(string text, int start, int count)
    {
        if (count < 1 || count > 15 || start + count > text.Length)
        {
            return -1;
        }

        long value = 0;
        for (int i = start; i < start + count; i++)
        {
            int digit = text[i] - '0';
            if (digit < 0 || digit > 9)
            {
                return -1;
            }

            value = value * 10 + digit;
        }

        return value;
    }

    /// <summary>Reads a finite number with a decimal point or comma and an optional exponent, or 0x and hexadecimal digits.</summary>
    public static bool TryParse(string text, out double value)
    {
        value = 0;
        text = Strings.Lower(text);
        if (text.Length > 2 && text[0] == '0' && text[1] == 'x')
        {
            return TryParseHex(text, ref value);
        }

        int end = text.IndexOf('e');
        int exponent = 0;
        if (end >= 0)
        {
            int first = AfterSign(text, end + 1);
            long size = Digits(text, first, text.Length - first);
            if (size < 0 || size > 99)
            {
                return false;
            }

            exponent = text[end + 1] == '-' ? -(int)size : (int)size;
        }
        else
        {
            end = text.Length;
        }

        int digits = 0;
        bool fraction = false;
        for (int i = AfterSign(text, 0); i < end; i++)
        {
            char character = text[i];
            if ((character == '.' || character == ',') && !fraction)
            {
                fraction = true;
            }
            else if (character >= '0' && character <= '9' && ++digits <= 40)
            {
                value = value * 10 + (character - '0');
                exponent -= fraction ? 1 : 0;
            }
            else
            {
                return false;
            }
        }

        if (digits == 0)
        {
            return false;
        }

        // One division by an exact power of ten rounds correctly for up to 15 digits.
        double power = 1;
        for (int i = exponent < 0 ? -exponent : exponent; i > 0; i--)
        {
            power *= 10;
        }

        value = exponent < 0 ? value / power : value * power;
        value = text[0] == '-' ? -value : value;
        return true;
    }

    /// <summary>Reads numbers with spaces, semicolons or a comma and a space between them. Null if one is not a number.</summary>
    public static double[]? ParseList(string text)
    {
        string[] words = Strings.Split(text, ';');
        double[] values = new double[words.Length];
        for (int i = 0; i < words.Length; i++)
        {
            string word = words[i];
            if (!TryParse(word[word.Length - 1] == ',' ? word.Substring(0, word.Length - 1) : word, out double value))
            {
                return null;
            }

            values[i] = value;
        }

        return values;
    }

    private static int AfterSign(string text, int position) => position < text.Length && (text[position] == '-' || text[position] == '+') ? position + 1 : position;

    private static bool TryParseHex(string text, ref double value)
    {
        for (int i = 2; i < text.Length; i++)
        {
            int digit = "0123456789abcdef".IndexOf(text[i]);
            if (digit < 0 || i > 9)
            {
                return false;
            }

            value = value * 16 + digit;
        }

        return true;
    }
}
