using System.Runtime.InteropServices;

namespace NodeFatigue.Core.Numerics;

/// <summary>
/// Owns the kernels' buffers. They are outside the managed heap so that they are aligned, and so that the part of a
/// worst-case buffer that is never touched takes no memory.
/// </summary>
internal sealed unsafe class Arena : IDisposable
{
    /// <summary>Bytes before and after every buffer, which a vector at its edge may read and write.</summary>
    private const int Slack = 512;

    /// <summary>
    /// glibc returns a freed block of this size to the system, and may keep a smaller one. Large buffers are padded to
    /// it, which costs only addresses.
    /// </summary>
    private const long AlwaysMapped = 33 << 20;

    private readonly List<nint> blocks = [];

    ~Arena() => Free();

    /// <summary>An uninitialised buffer, aligned to a cache line.</summary>
    public T* Take<T>(long count) where T : unmanaged
    {
        // Buffers of one size would otherwise compete for the same cache sets.
        int stagger = blocks.Count % 16 * 192;
        long bytes = count * sizeof(T) + 2 * Slack + stagger;
        if (bytes > AlwaysMapped / 8 && OperatingSystem.IsLinux())
            bytes = Math.Max(bytes, AlwaysMapped);
        byte* block = (byte*)NativeMemory.AlignedAlloc((nuint)bytes, 64);
        blocks.Add((nint)block);
        return (T*)(block + Slack + stagger);
    }

    public T* Zeroed<T>(long count) where T : unmanaged
    {
        T* buffer = Take<T>(count);
        NativeMemory.Clear(buffer, (nuint)(count * sizeof(T)));
        return buffer;
    }

    public void Dispose()
    {
        Free();
        GC.SuppressFinalize(this);
    }

    private void Free()
    {
        foreach (nint block in blocks)
            NativeMemory.AlignedFree((void*)block);
        blocks.Clear();
    }
}
