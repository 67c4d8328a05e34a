namespace FeatureHistory.Features.Designs;

/// <summary>Makes up ids: a word and the next number with which neither the design nor the file has it.</summary>
/// <param name="given">The ids that are about to be added.</param>
internal sealed class NewIds(Design design, IReadOnlySet<string> given)
{
    private readonly Dictionary<string, int> lastNumbers = [];

    public string Next(string word)
    {
        var number = lastNumbers.GetValueOrDefault(word) + 1;
        while (design.Has(word + number) || given.Contains(word + number))
            number++;
        lastNumbers[word] = number;
        return word + number;
    }
}
