using System.Runtime.CompilerServices;
using OxyPlot;
using OxyPlot.Series;

namespace NodeFatigue.Cli.Pages;

/// <summary>Equal bins over a closed range of values.</summary>
internal sealed record Bins(double Low, double High, int Count)
{
    private readonly double density = Count / (High - Low);

    /// <summary>Bins that hold both values, with some width even if the two are equal.</summary>
    public static Bins Over(double low, double high, int count)
    {
        double margin = high - low > 1e-6 * Math.Abs(high) ? 0 : high == 0 ? 1 : 0.05 * Math.Abs(high);
        return new Bins(low - margin, high + margin, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(double value) =>
        Math.Clamp(double.ConvertToIntegerNative<int>((value - Low) * density), 0, Count - 1);
}

/// <summary>Weights summed in cells, so that millions of points are drawn at a fixed size and none is lost.</summary>
internal sealed class CellGrid(Bins across, Bins up)
{
    public Bins Across { get; } = across;

    public Bins Up { get; } = up;

    /// <summary>Row by row, from the lowest.</summary>
    public double[] Weights { get; } = new double[across.Count * up.Count];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double x, double y, double weight) => Weights[Up.Of(y) * Across.Count + Across.Of(x)] += weight;
}

/// <summary>Fills the cells whose weight is positive and at least <paramref name="least"/>, as one path.</summary>
internal sealed class CellSeries(CellGrid grid, double least, OxyColor fill) : XYAxisSeries
{
    public override void Render(IRenderContext rc) => ((SvgCanvas)rc).DrawCells(
        grid,
        Math.Max(least, double.Epsilon),
        XAxis.Transform(grid.Across.Low, grid.Up.Low, YAxis),
        XAxis.Transform(grid.Across.High, grid.Up.High, YAxis),
        fill);

    public override void RenderLegend(IRenderContext rc, OxyRect legendBox) => rc.DrawRectangle(
        new OxyRect(legendBox.Right - 11, legendBox.Center.Y - 5, 10, 10), fill, OxyColors.Undefined, 0, default);

    protected override void UpdateMaxMin() =>
        (MinX, MaxX, MinY, MaxY) = (grid.Across.Low, grid.Across.High, grid.Up.Low, grid.Up.High);
}
