using OxyPlot;
using SolarEdge.Logger;

namespace SolarEdge.Report;

/// <summary>GHI, DHI or DNI, with the colour that it has throughout the page.</summary>
internal sealed record Component(int Channel, string Name, string LongName, OxyColor Colour)
{
    public static readonly Component Ghi = new(0, "GHI", "Global horizontal", OxyColor.Parse("#D97A00"));
    public static readonly Component Dhi = new(1, "DHI", "Diffuse horizontal", OxyColor.Parse("#1B75BB"));
    public static readonly Component Dni = new(2, "DNI", "Direct normal", OxyColor.Parse("#8A3F9E"));
    public static readonly Component[] All = [Ghi, Dhi, Dni];

    /// <summary>This component's counterpart of a GHI field.</summary>
    public Field Own(Field ghiField) => Fields.OfChannel(ghiField, Channel);
}
