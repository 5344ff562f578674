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
}
