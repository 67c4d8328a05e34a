namespace FeatureHistory.Features.Designs;

/// <summary>A branch keeps the name under which it was first stored, whatever people have called it since.</summary>
internal interface IBranchNames
{
    /// <summary>
    /// The stored name of the branch that has a name now, or that a new branch of that name would get.
    /// </summary>
    string Stored(string label);

    string LabelOf(string stored);
}

/// <summary>A request that names branches as people do. Its handler gets it with their stored names.</summary>
internal abstract record BranchRequest(DesignName Design)
{
    public virtual BranchRequest AsStored(IBranchNames names) =>
        this with
        {
            Design = Design with { Branch = names.Stored(Design.Branch), Labels = names.LabelOf },
        };
}
