using System.Management.Automation;

namespace EhOfdma.PowerShell;

[Cmdlet(VerbsLifecycle.Invoke, "EhExperiment")]
[OutputType(typeof(Result))]
public sealed class InvokeEhExperimentCommand : SolverCmdlet
{
    private Experiment? _experiment;

    public InvokeEhExperimentCommand() => ThrottleLimit = Environment.ProcessorCount;

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(MethodNames))]
    public string[] Method { get; set; } = [.. Experiment.DefaultMethods];

    [Parameter]
    public OptimalEngine Engine { get; set; }

    [Parameter]
    [Number]
    public double TimeLimit { get; set; } = new OptimalOptions().TimeLimit;

    [Parameter]
    [Number]
    public double RelativeGap { get; set; }

    private protected override void Prepare() =>
        _experiment = new(Method, new() { Engine = Engine, TimeLimit = TimeLimit, RelativeGap = RelativeGap });

    private protected override Func<SolveControl, Result[]>? Plan(Scenario scenario) => control => _experiment!.Run(scenario, control);
}
