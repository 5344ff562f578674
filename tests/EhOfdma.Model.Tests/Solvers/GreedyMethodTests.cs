namespace EhOfdma.Tests;

public class GreedyMethodTests
{
    [Theory]
    [MemberData(nameof(ReferenceCases.Names), MemberType = typeof(ReferenceCases))]
    public void Gives_the_reference_answers(string name)
    {
        foreach (Result result in new Experiment(["Heuristic", "Naive"]).Run(ReferenceCases.Load(name)))
        {
            Assert.Equal((ReferenceCases.Rate(name, result.Method), ReferenceCases.Status(name, result.Method + "Status")), (result.TotalRate, result.Status));
        }
    }

    // On paper 0.9 - 0.6 equals 0.3, and 0.3 / 3 equals 0.1; in doubles neither does.
    [Theory]
    [InlineData(new[] { 0.3, 0.4, 0.6, 0.9 }, 1, 1, 1.0, new[] { 4, 0 })]
    [InlineData(new[] { 0.1, 0.4 }, 3, 1, 0.14, new[] { 2, 0 })]
    public void Ties_on_paper_go_to_the_lowest_subcarrier(double[] snr, double firstGain, double secondGain, double harvest, int[] levels)
    {
        Scenario scenario = new ScenarioFamily(
            new() { NoisePower = 1, BatteryCapacity = 2 },
            new HarvestTrace([harvest]),
            channel: Channel.FromGains([[[firstGain], [secondGain]]]),
            mcsTable: new(snr, snr.Select((_, level) => level + 1.0))).Draw();
        Assert.Equal(levels, new Experiment(["Naive"]).Run(scenario)[0].GetAllocation().Select(row => row.Mcs));
    }
}
