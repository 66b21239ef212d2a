namespace NodeFatigue.Tests;

/// <summary>A test on third-party files, which the project may not hold; skipped where they are absent.</summary>
internal sealed class SharedFactAttribute : FactAttribute
{
    public const string Reason = "Needs the third-party files in ../shared.";

    public SharedFactAttribute() => Skip = Folders.HasShared ? null : Reason;
}

/// <inheritdoc cref="SharedFactAttribute"/>
internal sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute() => Skip = Folders.HasShared ? null : SharedFactAttribute.Reason;
}
