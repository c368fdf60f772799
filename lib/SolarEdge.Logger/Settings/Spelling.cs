namespace SolarEdge.Logger;

/// <summary>Finds the setting that a mistyped name was meant to be.</summary>
internal static class Spelling
{
    private const int MaxEdits = 2;

    /// <summary>Says that there is no such setting, and offers one that begins with the name or is at most two edits from it.</summary>
    public static string Unknown(string name)
    {
        string nearest = "";
        int fewest = MaxEdits + 1;
        for (int group = 0; group < SettingCatalog.GroupCount; group++)
        {
            foreach (Key key in SettingCatalog.Group(group))
            {
                Setting setting = SettingCatalog.Of(key);
                int longer = setting.Name.Length - name.Length;
                bool begins = name.Length >= 3 && longer > 0 && setting.Name.Substring(0, name.Length) == name;
                int edits = begins ? MaxEdits : longer > MaxEdits || longer < -MaxEdits ? fewest : Edits(name.ToCharArray(), setting.Name.ToCharArray());
                if (edits < fewest)
                {
                    fewest = edits;
                    nearest = setting.Name;
                }
            }
        }

        return "unknown setting '" + name + (nearest.Length > 0 ? "'; did you mean " + nearest + "?" : "'");
    }

    // Levenshtein distance, one row at a time.
    private static int Edits(char[] from, char[] to)
    {
        int[] row = new int[to.Length + 1];
        for (int j = 0; j <= to.Length; j++)
        {
            row[j] = j;
        }

        foreach (char character in from)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= to.Length; j++)
            {
                int replaced = diagonal + (character == to[j - 1] ? 0 : 1);
                int inserted = 1 + (row[j] < row[j - 1] ? row[j] : row[j - 1]);
                diagonal = row[j];
                row[j] = replaced < inserted ? replaced : inserted;
            }
        }

        return row[to.Length];
    }
}
