BeforeAll { . $PSScriptRoot/Common.ps1 }

Describe 'Invoke-EhOptimal' {
    It 'and the two greedy methods give every reference answer from the files' {
        foreach ($case in Import-Csv $Cases/expected.csv) {
            $optimal, $heuristic, $naive = Import-EhScenario "$Cases/$($case.Id).json" | Invoke-EhExperiment
            "$($case.Id) $($optimal.Status) $($optimal.TotalRate) $($heuristic.Status) $($heuristic.TotalRate) $($naive.Status) $($naive.TotalRate)" |
                Should -Be "$($case.Id) $($case.Status) $($case.Optimum) $($case.HeuristicStatus) $($case.Heuristic) $($case.NaiveStatus) $($case.Naive)"
        }
    }

    It 'says why a scenario is infeasible, and what to do' {
        $result = New-EhScenario -Harvest 0.1, 0.3 | Invoke-EhOptimal
        $result.Status, $result.TotalRate | Should -Be Infeasible, $null
        $result.Message | Should -BeLike '*TTI 2*300 mW*-Overflow Spill*'
    }

    It 'warns at the time limit, but not within a gap that was asked for' {
        $long = New-EhScenario -TtiCount 500 -Seed 1 -Overflow Spill
        ($long | Invoke-EhOptimal -TimeLimit 1e-9 -WarningVariable late -WarningAction SilentlyContinue).Status | Should -Be Feasible
        ($long | Invoke-EhOptimal -RelativeGap 0.01 -WarningVariable near).Status | Should -Be Feasible
        "$late" | Should -BeLike '*not proved optimal*time limit*'
        $near | Should -BeNullOrEmpty
    }

    It 'gives the means that the model is known for' {
        $optimal, $heuristic, $naive = New-EhScenario -Count 6000 -Seed 2 | Invoke-EhExperiment | Measure-EhResult
        [Math]::Abs($optimal.MeanRate / 82800 - 1) | Should -BeLessThan 0.015
        [Math]::Abs($heuristic.MeanGap / 600 - 1) | Should -BeLessThan 0.08
        [Math]::Abs($naive.MeanGap / 2700 - 1) | Should -BeLessThan 0.08
    }
}
