using FeatureHistory.Topology.Numbers;

namespace FeatureHistory.Features.Tests;

public class DecimalsTests
{
    [Theory]
    [InlineData("10.0", "10")]
    [InlineData("-0.0", "0")]
    [InlineData(".5", "0.5")]
    [InlineData("+5.", "5")]
    [InlineData("-6.12323e-17", "-0.0000000000000000612323")]
    [InlineData("1.25E+3", "1250")]
    [InlineData("0e999999999999", "0")]
    [InlineData("0.1000000000000000000000000000000000000001", "0.1000000000000000000000000000000000000001")]
    public void A_number_is_the_decimal_that_is_written(string text, string shortest) =>
        Assert.Equal(shortest, Decimals.Format(Decimals.Parse(text)));

    [Theory]
    [InlineData("1e999999999999", "more than 400 digits")]
    [InlineData("1e-401", "more than 400 digits")]
    [InlineData("1,5", "not a number")]
    [InlineData("-", "not a number")]
    [InlineData(".", "not a number")]
    [InlineData("٣", "not a number")]
    public void Anything_else_is_refused(string text, string cause) =>
        Assert.Contains(cause, Imported.Refusal(() => Decimals.Parse(text)));

    [Fact]
    public void Only_decimals_that_do_not_end_are_rounded()
    {
        Assert.Equal(new Rational(1, 1L << 60), Decimals.Writable(new Rational(1, 1L << 60)));
        Assert.Equal("0." + new string('6', 29) + "7", Decimals.Format(Decimals.Writable(new Rational(2, 3))));
    }
}
