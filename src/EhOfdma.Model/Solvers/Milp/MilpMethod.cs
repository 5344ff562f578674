namespace EhOfdma;

internal sealed class MilpMethod(OptimalOptions options) : IMethod
{
    public string Name => Methods.Optimal;

    public string Engine => options.Engine.ToString();

    public Answer Solve(Problem problem, SolveControl control) =>
        throw new InputException(InputFault.EngineUnavailable, $"The {Engine} engine is not built yet.");
}
