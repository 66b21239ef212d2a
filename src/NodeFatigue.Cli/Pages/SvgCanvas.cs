using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using OxyPlot;

namespace NodeFatigue.Cli.Pages;

/// <summary>
/// Takes what OxyPlot draws as compact SVG. OxyPlot's own exporter starts an XML writer and a PDF font measurer, and
/// gives its clip paths ids that collide when a page holds several charts.
/// </summary>
internal sealed class SvgCanvas : RenderContextBase
{
    /// <summary>Stands for "{" in a label, which OxyPlot would take for the start of a subscript.</summary>
    public const string Brace = "\uFDD0";

    private readonly StringBuilder svg = new();
    private int clips;

    public override int ClipCount => clips;

    public Html ToSvg(int width, int height, string description)
    {
        var size = Html.Of($"viewBox=\"0 0 {width} {height}\" width=\"{width}\" height=\"{height}\"");
        var content = Html.Trusted(svg.ToString());
        return Html.Of($"<svg class=\"chart\" role=\"img\" aria-label=\"{description}\" {size}>{content}</svg>");
    }

    public override void DrawLine(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode,
        double[] dashArray, LineJoin lineJoin)
    {
        if (points.Count < 2 || !stroke.IsVisible() || thickness <= 0)
            return;
        Path(points);
        Paint(OxyColors.Undefined, stroke, thickness, dashArray);
    }

    public override void DrawLineSegments(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode,
        double[] dashArray, LineJoin lineJoin)
    {
        if (points.Count < 2 || !stroke.IsVisible() || thickness <= 0)
            return;
        svg.Append("<path d=\"");
        for (int i = 0; i < points.Count; i++)
            Point(i % 2 == 0 ? "M" : " ", points[i].X, points[i].Y);
        Paint(OxyColors.Undefined, stroke, thickness, dashArray);
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness,
        EdgeRenderingMode edgeRenderingMode, double[] dashArray, LineJoin lineJoin)
    {
        if (points.Count < 3)
            return;
        Path(points);
        svg.Append('z');
        Paint(fill, stroke, thickness, dashArray);
    }

    public override void DrawEllipse(
        OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode)
    {
        Number("<ellipse cx=\"", rect.Center.X);
        Number("\" cy=\"", rect.Center.Y);
        Number("\" rx=\"", rect.Width / 2);
        Number("\" ry=\"", rect.Height / 2);
        Paint(fill, stroke, thickness, null);
    }

    /// <summary>Draws each run of filled cells in a row as a stroke one cell thick, in the grid's own units.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void DrawCells(CellGrid grid, double least, ScreenPoint lowCorner, ScreenPoint highCorner, OxyColor fill)
    {
        int columns = grid.Across.Count;
        Point("<path transform=\"translate(", lowCorner.X, lowCorner.Y);
        svg.Append(")scale(").Append(Exact((highCorner.X - lowCorner.X) / columns));
        svg.Append(' ').Append(Exact((highCorner.Y - lowCorner.Y) / grid.Up.Count)).Append(")\" d=\"");
        for (int row = 0; row < grid.Up.Count; row++)
        {
            var weights = grid.Weights.AsSpan(row * columns, columns);
            for (int column = 0, pen = -1; column < columns; column++)
            {
                int start = column;
                while (column < columns && weights[column] >= least)
                    column++;
                if (column == start)
                    continue;
                _ = pen < 0
                    ? svg.Append('M').Append(start).Append(' ').Append(row).Append(".5h")
                    : svg.Append('m').Append(start - pen).Append(" 0h");
                svg.Append(column - start);
                pen = column;
            }
        }

        Paint(OxyColors.Undefined, fill, 1, null);

        static string Exact(double value) => value.ToString("F4", CultureInfo.InvariantCulture);
    }

    public override void DrawText(
        ScreenPoint p, string text, OxyColor fill, string fontFamily, double fontSize, double fontWeight,
        double rotation, HorizontalAlignment horizontalAlignment, VerticalAlignment verticalAlignment,
        OxySize? maxSize)
    {
        if (string.IsNullOrEmpty(text))
            return;
        Point("<text transform=\"translate(", p.X, p.Y);
        if (rotation != 0)
            Number(")rotate(", rotation);
        double baseline = verticalAlignment switch
        {
            VerticalAlignment.Top => 0.9,
            VerticalAlignment.Middle => 0.35,
            _ => -0.25,
        };
        Number(")\" y=\"", baseline * fontSize);
        Number("\" font-size=\"", fontSize);
        if (horizontalAlignment != HorizontalAlignment.Left)
            svg.Append("\" text-anchor=\"").Append(horizontalAlignment == HorizontalAlignment.Right ? "end" : "middle");
        Colour("fill", fill);
        Html label = text.Replace(Brace, "{", StringComparison.Ordinal);
        svg.Append("\">").Append(label.ToString()).Append("</text>");
    }

    /// <summary>An estimate from the widths of Arial's letters, with room for a wider font in its place.</summary>
    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        if (string.IsNullOrEmpty(text))
            return OxySize.Empty;
        double ems = 0;
        foreach (char letter in text)
        {
            ems += letter switch
            {
                ' ' or '.' or ',' or 'i' or 'j' or 'l' or 't' or 'f' or 'r' or '-' or '(' or ')' => 0.32,
                'm' or 'w' or 'M' or 'W' or '%' or '<' or '≥' => 0.88,
                >= 'A' and <= 'Z' => 0.7,
                >= '\u2E80' => 1,
                _ => 0.56,
            };
        }

        return new OxySize(1.13 * ems * fontSize, 1.15 * fontSize);
    }

    // A nested svg element clips its content, and needs no id.
    public override void PushClip(OxyRect clippingRectangle)
    {
        var box = clippingRectangle.Intersect(new OxyRect(0, 0, 1e4, 1e4));
        Number("<svg x=\"", box.Left);
        Number("\" y=\"", box.Top);
        Number("\" width=\"", box.Width);
        Number("\" height=\"", box.Height);
        Point("\" viewBox=\"", box.Left, box.Top);
        Point(" ", box.Width, box.Height);
        svg.Append("\">");
        clips++;
    }

    public override void PopClip()
    {
        svg.Append("</svg>");
        clips--;
    }

    private void Path(IList<ScreenPoint> points)
    {
        svg.Append("<path d=\"");
        for (int i = 0; i < points.Count; i++)
            Point(i == 0 ? "M" : " ", points[i].X, points[i].Y);
    }

    /// <summary>Ends the open attribute, and the element.</summary>
    private void Paint(OxyColor fill, OxyColor stroke, double thickness, double[]? dashes)
    {
        Colour("fill", fill);
        if (stroke.IsVisible() && thickness > 0)
        {
            Colour("stroke", stroke);
            if (thickness != 1)
                Number("\" stroke-linejoin=\"round\" stroke-width=\"", thickness);
            for (int i = 0; i < dashes?.Length; i++)
                Number(i == 0 ? "\" stroke-dasharray=\"" : " ", dashes[i] * thickness);
        }

        svg.Append("\"/>");
    }

    private void Colour(string attribute, OxyColor colour)
    {
        svg.Append("\" ").Append(attribute).Append("=\"");
        if (!colour.IsVisible())
        {
            svg.Append("none");
            return;
        }

        ReadOnlySpan<byte> channels = [colour.R, colour.G, colour.B, colour.A];
        svg.Append('#').Append(Convert.ToHexStringLower(colour.A == byte.MaxValue ? channels[..3] : channels));
    }

    private void Point(string before, double x, double y)
    {
        Number(before, x);
        Number(" ", y);
    }

    /// <summary>To a tenth of a pixel.</summary>
    private void Number(string before, double value)
    {
        long tenths = (long)Math.Round(Math.Clamp(value, -1e6, 1e6) * 10);
        svg.Append(before).Append(tenths < 0 ? "-" : "").Append(Math.Abs(tenths) / 10);
        if (tenths % 10 != 0)
            svg.Append('.').Append(Math.Abs(tenths) % 10);
    }
}
