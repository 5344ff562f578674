using System.Text.Json;

namespace EhOfdma.Bench;

/// <summary>Whole pipelines in a fresh PowerShell; the pipelines themselves are in Measure-Pipeline.ps1.</summary>
internal static class PipelineSections
{
    public static void Study()
    {
        Report.Table("The paper's study through the pipeline", "Run", "First run ms", "In SCIP solves", "Warm ms", "Peak MB");
        Run one = Pipeline("Study", threads: 1, repeats: 5), two = Pipeline("Study", threads: 2, repeats: 5), kept = Pipeline("Kept", threads: 2);
        foreach ((string name, Run run) in new[] { ("One thread", one), ("Two threads", two), ("Two threads, all results kept", kept) })
        {
            Report.Row(name, run.Ms[0], SolverSections.ScipSolves(run.Ms[0]), run.Ms.Length > 1 ? run.Warm : null, run.PeakMb);
        }

        Report.Note($"Two threads are {one.Warm / two.Warm:F2} times as fast as one when warm, and {one.Ms[0] / two.Ms[0]:F2} times on the first run.");
    }

    public static void Saving()
    {
        // The runs alternate within one process, so that both meet the same machine.
        double[] ms = Pipeline("SavedAndNot", threads: 2, repeats: 16).Ms;
        double plain = ms.Where((_, i) => i > 1 && i % 2 == 0).Quantile(0.5), saved = ms.Where((_, i) => i > 1 && i % 2 == 1).Quantile(0.5);
        Report.Table("Saving the paper's study", "In memory ms", "With -Path ms", "Ratio");
        Report.Row(plain, saved, saved / plain);

        Report.Table("Results streamed through -Path to a CSV file", "Scenarios", "ms", "Peak MB");
        foreach (int count in new[] { 100_000, 1_000_000 })
        {
            Run run = Pipeline("Streamed", threads: 2, count: count);
            Report.Row($"{count:N0}", run.Ms[0], run.PeakMb);
        }
    }

    public static void ChannelFile()
    {
        Report.Table("Importing a channel", "Rows", "ms", "MB of gains", "Growth of the peak, MB");
        foreach (int rows in new[] { 1_000_000, 10_000_000 })
        {
            string path = Path.GetTempFileName();
            try
            {
                var random = new Random(1);
                File.WriteAllLines(path, Enumerable.Range(0, rows).Select(i => $"{i / 1000 + 1},{i / 10 % 100 + 1},{i % 10 + 1},{-100 - 30 * random.NextDouble():F2}").Prepend("Tti,Subcarrier,User,GainDb"));
                Run run = Pipeline("Channel", threads: 1, file: path);
                Report.Row($"{rows:N0}", run.Ms[0], rows * sizeof(double) / 1e6, run.PeakMb - run.PeakBeforeMb);
            }
            finally
            {
                File.Delete(path);
            }
        }
    }

    private static Run Pipeline(string name, int threads, int repeats = 1, int count = 0, string file = "-")
    {
        string[] powerShell = Environment.GetEnvironmentVariable("EHOFDMA_POWERSHELL")?.Split('\n') ?? ["pwsh", "-NoProfile"];
        string script = Path.Combine(Shape.Root, "bench", "Measure-Pipeline.ps1");
        return JsonSerializer.Deserialize<Run>(Job.OutputOf([.. powerShell, "-NonInteractive", "-File", script, name, $"{threads}", $"{repeats}", $"{count}", $"-InputFile:{file}"]))!;
    }

    private sealed record Run(double[] Ms, double PeakBeforeMb, double PeakMb)
    {
        public double Warm => Ms.Skip(1).Quantile(0.5);
    }
}
