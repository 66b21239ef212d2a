using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace NodeFatigue.Cli.Pages;

/// <summary>One axis of a chart.</summary>
/// <param name="Title">The quantity with its unit: "Stress amplitude (MPa)".</param>
/// <param name="Log">Whether it is logarithmic.</param>
internal sealed record ChartAxis(string Title, bool Log = false)
{
    /// <summary>NaN fits the data.</summary>
    public double Minimum { get; init; } = double.NaN;

    /// <summary>NaN fits the data.</summary>
    public double Maximum { get; init; } = double.NaN;

    /// <summary>The distance between labels; NaN chooses one.</summary>
    public double Step { get; init; } = double.NaN;

    public bool CanShow(double value) => double.IsFinite(value) && (!Log || value > 0);
}

/// <summary>A bar of <see cref="Chart.Bars"/>: its name, its value as a number and in words, and its colour.</summary>
internal sealed record Bar(string Name, double Value, string Text, int Colour = Palette.Blue);

/// <summary>Okabe and Ito's colours, which stay distinct under every common kind of colour blindness.</summary>
internal static class Palette
{
    public const int Blue = 0, Vermilion = 1, Green = 2, Orange = 3, Purple = 4, Sky = 5, Black = 6, Grey = 7;

    private static readonly uint[] Colours =
        [0x0072B2, 0xD55E00, 0x009E73, 0xE69F00, 0xCC79A7, 0x56B4E9, 0x000000, 0x8A939E];

    public static OxyColor At(int colour) => OxyColor.FromUInt32(0xFF000000 | Colours[colour % Colours.Length]);
}

/// <summary>
/// A chart as inline SVG. A series with a label is in the legend; its colour is a position in <see cref="Palette"/>,
/// by default the next. Points that an axis cannot show (NaN, infinite, not positive on a log axis) are left out.
/// </summary>
internal sealed class Chart(ChartAxis x, ChartAxis y)
{
    private readonly PlotModel plot = new()
    {
        Culture = CultureInfo.InvariantCulture,
        TextColor = OxyColor.FromRgb(0x1C, 0x24, 0x30),
        PlotAreaBorderColor = Palette.At(Palette.Grey),
        Padding = new OxyThickness(4, 8, 16, 4),
        Axes = { Build(x, AxisPosition.Bottom), Build(y, AxisPosition.Left) },
    };

    private int nextColour;

    public Chart Line(string? label, IEnumerable<(double X, double Y)> points, int? colour = null, bool dashed = false)
    {
        var line = new LineSeries
        {
            Title = Plain(label),
            Color = Palette.At(colour ?? nextColour++),
            StrokeThickness = 1.6,
            LineStyle = dashed ? LineStyle.Dash : LineStyle.Solid,
            MinimumSegmentLength = 0.5,
        };
        foreach (var point in points)
            line.Points.Add(CanShow(point.X, point.Y) ? new DataPoint(point.X, point.Y) : DataPoint.Undefined);
        return Add(line);
    }

    public Chart Points(
        string? label, IEnumerable<(double X, double Y)> points, int? colour = null, bool hollow = false)
    {
        var ink = Palette.At(colour ?? nextColour++);
        var markers = new LineSeries
        {
            Title = Plain(label),
            StrokeThickness = 0,
            MarkerType = MarkerType.Circle,
            MarkerSize = 3,
            MarkerFill = hollow ? OxyColors.White : ink,
            MarkerStroke = ink,
        };
        foreach (var point in points.Where(point => CanShow(point.X, point.Y)))
            markers.Points.Add(new DataPoint(point.X, point.Y));
        return Add(markers);
    }

    /// <summary>Shades the area between two curves that run the same way. Add it before what lies over it.</summary>
    public Chart Band(
        string? label, IEnumerable<(double X, double Y)> edge, IEnumerable<(double X, double Y)> otherEdge,
        int? colour = null)
    {
        var band = new AreaSeries
        {
            Title = Plain(label),
            Color = OxyColors.Transparent,
            Fill = OxyColor.FromAColor(48, Palette.At(colour ?? nextColour)),
        };
        band.Points.AddRange(Shown(edge));
        band.Points2.AddRange(Shown(otherEdge));
        return Add(band);
    }

    /// <summary>Fills the cells of at least this weight with a colour, as 0xRRGGBB. Add the lightest first.</summary>
    public Chart Cells(string? label, CellGrid grid, double least, uint rgb) =>
        Add(new CellSeries(grid, least, OxyColor.FromUInt32(0xFF000000 | rgb)) { Title = Plain(label) });

    /// <summary>
    /// A history with a point or two in every pixel: thinner than a line, and with no point left out.
    /// </summary>
    public Chart Trace(string? label, List<DataPoint> points)
    {
        var line = new LineSeries
        {
            Title = Plain(label),
            Color = Palette.At(nextColour++),
            StrokeThickness = 1.1,
            MinimumSegmentLength = 0,
        };
        line.Points.AddRange(points);
        return Add(line);
    }

    /// <summary>Level bars from the top down, named on the left and with their values in words on the right.</summary>
    /// <param name="axis">It needs both its limits, and cuts off a bar that passes one.</param>
    /// <param name="bars">One or more.</param>
    public static Chart Bars(ChartAxis axis, IReadOnlyList<Bar> bars)
    {
        var rows = new ChartAxis("") { Minimum = -0.6, Maximum = bars.Count - 0.4, Step = 1 };
        var chart = new Chart(axis, rows);
        var (names, values) = (chart.plot.Axes[1], Build(rows, AxisPosition.Right));
        chart.plot.Axes.Add(values);
        names.LabelFormatter = row => bars[^((int)Math.Round(row) + 1)].Name.Replace("{", SvgCanvas.Brace);
        values.LabelFormatter = row => bars[^((int)Math.Round(row) + 1)].Text;
        names.MajorGridlineStyle = values.MajorGridlineStyle = LineStyle.None;
        var series = new RectangleBarSeries { StrokeThickness = 0 };
        for (int i = 0; i < bars.Count; i++)
        {
            double row = bars.Count - 1 - i, end = Math.Clamp(bars[i].Value, axis.Minimum, axis.Maximum);
            series.Items.Add(new RectangleBarItem(axis.Log ? axis.Minimum : 0, row - 0.33, end, row + 0.33)
            {
                Color = Palette.At(bars[i].Colour),
            });
        }

        return chart.Add(series);
    }

    /// <summary>The size is in pixels; in a <see cref="Blocks.Grid"/> the chart is scaled to its cell.</summary>
    public Html ToSvg(int width = 560, int height = 380)
    {
        if (plot.Legends.Count == 0 && plot.Series.Any(series => series.Title is not null))
        {
            plot.Legends.Add(new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.TopLeft,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendMargin = 2,
                LegendPadding = 2,
                LegendItemSpacing = 6,
            });
        }

        var canvas = new SvgCanvas();
        IPlotModel model = plot;
        model.Update(updateData: true);
        model.Render(canvas, new OxyRect(0, 0, width, height));
        if (plot.GetLastPlotException() is { } fault)
            throw new InvalidOperationException($"The chart of {y.Title} could not be drawn.", fault);
        return canvas.ToSvg(width, height, y.Title.Length == 0 ? x.Title : $"{y.Title} against {x.Title}");
    }

    private Chart Add(Series series)
    {
        plot.Series.Add(series);
        return this;
    }

    private bool CanShow(double across, double up) => x.CanShow(across) && y.CanShow(up);

    private IEnumerable<DataPoint> Shown(IEnumerable<(double X, double Y)> points) =>
        points.Where(point => CanShow(point.X, point.Y)).Select(point => new DataPoint(point.X, point.Y));

    private static Axis Build(ChartAxis wanted, AxisPosition position)
    {
        Axis axis = wanted.Log ? new LogarithmicAxis() : new LinearAxis();
        axis.Position = position;
        axis.Title = Plain(wanted.Title);
        axis.Minimum = wanted.Minimum;
        axis.Maximum = wanted.Maximum;
        axis.MajorStep = wanted.Step;
        axis.MinimumPadding = axis.MaximumPadding = 0.03;
        axis.IntervalLength = position == AxisPosition.Bottom ? 70 : 40;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = OxyColor.FromRgb(0xE6, 0xE9, 0xEE);
        axis.TicklineColor = Palette.At(Palette.Grey);
        axis.AxisTitleDistance = 6;
        axis.MajorTickSize = 4;
        axis.MinorTickSize = wanted.Log ? 2 : 0;
        axis.LabelFormatter = Label;
        return axis;
    }

    private static string? Plain(string? text) => text?.Replace("{", SvgCanvas.Brace, StringComparison.Ordinal);

    private static string Label(double value) => value.ToString(
        value == 0 || Math.Abs(value) is >= 1e-3 and < 1e5 ? "0.########" : "0.#####e0",
        CultureInfo.InvariantCulture);
}
