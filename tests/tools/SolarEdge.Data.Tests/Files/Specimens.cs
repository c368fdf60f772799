namespace SolarEdge.Data.Tests.Files;

/// <summary>Small invented files, one of each format. In all of them GHI is 501, 502 and 503 W/m² in the minutes that end at 18:01 to 18:03 UTC on 21 June 2024.</summary>
internal static class Specimens
{
    private static readonly int[] Minutes = [1, 2, 3];

    public static Dictionary<string, string> ByFormat { get; } = new()
    {
        ["csv"] = "time_utc,ghi,dhi,dni,temp_c,rh\n" + Rows(m => $"2024-06-21T18:0{m}:00Z,50{m}.0,10{m}.0,70{m}.0,21.5,40"),
        ["export"] = "time_utc,store,seq,ghi_extra,ghi_min,ghi_max,ghi_std,ghi_count,ghi,ghi_derived,dhi_model,dhi_derived,dhi,dni_model,dni,ghi_clear,kt,temp_air,relative_humidity,flags\n"
            + Rows(m => $"2024-06-21T18:0{m}:00Z,77,{m},1200.0,490.0,510.0,4.2,60,50{m}.0,,150.0,,10{m}.0,600.0,70{m}.0,900.0,0.4,21.5,40,0") + "ok: 3 records, 0 damaged\n",
        ["finished"] = "time_utc,ghi,dhi,dni,poa_global,poa_direct,ghi_measured,dhi_measured,ghi_missing,dhi_missing,ghi_source\n"
            + Rows(m => $"2024-06-21T18:0{m}:00Z,50{m}.0,10{m}.0,70{m}.0,600.0,480.0,1.000,1.000,0.000,0.000,measured"),
        ["json"] = "[\n" + Rows(m => $$"""{"time_utc":"2024-06-21T18:0{{m}}:00Z","ghi_extra":1200.0,"ghi":50{{m}}.0,"ghi_min":null,"dhi":10{{m}},"dni":70{{m}},"temp_air":21.5}{{(m < 3 ? "," : "")}}""") + "]\n",
        ["messages"] = Rows(m => $$"""{"station":"a{\"b","seq":{{m}},"time":{{1718992800 + (60 * m)}},"dni":70{{m}},"ghi":50{{m}},"note":{"ghi":1},"dhi":10{{m}}}"""),
        ["toa5"] = "\"TOA5\",\"Roof, north\",\"SolarEdge\",\"1\",\"0.1\",\"logger\",\"0\",\"minute\"\r\n\"TIMESTAMP\",\"RECORD\",\"ghi\",\"ghi_TMx\",\"dhi\",\"dni\"\r\n"
            + "\"TS\",\"RN\",\"W/m^2\",\"\",\"W/m^2\",\"W/m^2\"\r\n\"\",\"\",\"Avg\",\"TMx\",\"Avg\",\"Avg\"\r\n"
            + Rows(m => $"\"2024-06-21 18:0{m}:00\",{m},50{m},\"2024-06-21 17:00:10\",10{m},70{m}\r"),
        ["midc"] = "DATE (MM/DD/YYYY),MST,Global CMP22 [W/m^2],Global CMP22 (Accumulated) [kWhr/m^2],Direct NIP [W/m^2],Diffuse 8-48 [W/m^2],Global 40-South [W/m^2]\n"
            + Rows(m => $"06/21/2024,11:0{m},50{m},3.2,70{m},10{m},900"),
        ["midc raw"] = ",Year,DOY,PST,Direct Normal [W/m^2],Diffuse Horiz [W/m^2],Global Horiz [W/m^2],Temp CHP1 [deg C],Air Temperature [deg C]\n"
            + Rows(m => $"0,2024,173,100{m},70{m},10{m},50{m},-7999,21.5"),
        ["solrad"] = " Sampletown\n   35.5 -106.5 1600 -7  version 1\n"
            + Rows(m => $" 2024 173  6 21 18  {m} 18.0  20.0   50{m}.0 0   70{m}.0 0   10{m}.0 0  5.9 0  43.6 0  0.3  2.2  0.4  0.06"),
        ["surfrad"] = " Sampletown\n   35.5  106.5 1600 m version 1\n"
            + Rows(m => $" 2024 173  6 21 18  {m} 18.0  20.0   50{m}.0 0   90.0 0   70{m}.0 0   10{m}.0 0" + string.Concat(Enumerable.Repeat(" -9999.9 1", 11)) + " 21.5 0 40.0 0 1.0 0 2.0 0 800.0 0"),
        ["srml"] = "94999\t2024\t1000\t0\t2010\t0\t3000\t0\t9300\t0\n" + Rows(m => $"173\t100{m}\t50{m}\t12\t70{m}\t12\t10{m}\t12\t21.5\t12"),
        ["bsrn"] = "*U0001\n 99  6 2024  1\n  2  3  4 -1\n*C0004\n -1 -1 -1\n 11  2\nAn address\n\nXXX\n 125.500  73.500 1600 XXXXX\n*U0100\n"
            + Rows(m => $" 21 {1079 + m}    50{m}   4.2  490  510    70{m}   1.0  699  705\n            10{m}   0.3   99  104   -999 -99.9 -999 -999     21.5  40.0  800")
            + "*C0300\n 21 1080     90   1.0   89   91    400   0.0  400  400\n",
        ["semicolons"] = "Messwerte\n\nDatum;Uhrzeit (MESZ);Globalstrahlung;Diffusstrahlung;Direktstrahlung\n;;W/m²;W/m²;W/m²\n" + Rows(m => $"21.06.2024;20:0{m};50{m},0;10{m},0;70{m},0"),
        ["blanks"] = "# time_utc ghi (W/m2) dhi (W/m2) dni (W/m2)\n" + Rows(m => $"2024-06-21 18:0{m}   50{m}.0  10{m}.0  70{m}.0"),
        ["keys above values"] = "Source,Latitude,Longitude,Time Zone,Elevation,GHI Units\nMeasured,35.5,-106.5,-7,1600,w/m2\nYear,Month,Day,Hour,Minute,Clearsky GHI,DHI,DNI,GHI\n"
            + Rows(m => $"2024,6,21,11,{m},950,10{m},70{m},50{m}"),
    };

    private static string Rows(Func<int, string> row) => string.Concat(Minutes.Select(minute => row(minute) + "\n"));
}
