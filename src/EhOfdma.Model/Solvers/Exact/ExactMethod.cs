namespace EhOfdma;

internal sealed class ExactMethod(OptimalOptions options) : IMethod
{
    public string Name => Methods.Optimal;

    public string Engine => nameof(OptimalEngine.Auto);

    public Answer Solve(Problem problem, SolveControl control) => new MilpMethod(options with { Engine = OptimalEngine.Scip }).Solve(problem, control);
}
