namespace EhOfdma;

/// <summary>What happens to a harvest that does not fit in the battery.</summary>
public enum OverflowRule
{
    /// <summary>It must not happen (the paper's constraint 6), so power may have to be burnt on weaker users.</summary>
    Forbid,

    /// <summary>The surplus is lost, as in a charge controller.</summary>
    Spill,
}
