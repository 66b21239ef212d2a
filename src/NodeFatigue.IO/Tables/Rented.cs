using System.Buffers;

namespace NodeFatigue.IO.Tables;

/// <summary>A pooled buffer of unspecified content, so that reading block after block leaves no garbage.</summary>
internal readonly struct Rented<T>(int length) : IDisposable
{
    public T[] Array { get; } = ArrayPool<T>.Shared.Rent(length);

    public Span<T> Span => Array.AsSpan(0, length);

    public void Dispose() => ArrayPool<T>.Shared.Return(Array);
}
