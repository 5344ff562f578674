BeforeAll { . $PSScriptRoot/Common.ps1 }

Describe 'Invoke-EhOnline' {
    BeforeAll { $scenario = New-EhScenario -TtiCount 5 -Seed 1 -Overflow Spill }

    It 'gives the same results as Invoke-EhExperiment, with Lookahead as the default' {
        $own = ($scenario | Invoke-EhOnline), ($scenario | Invoke-EhOnline -Policy Average)
        $own.Method | Should -Be Lookahead, Average
        $own.TotalRate | Should -Be ($scenario | Invoke-EhExperiment -Method Lookahead, Average).TotalRate
        $own | Test-EhAllocation | Should -Be $true, $true
    }

    It 'shows a script the present and the past' {
        $seen = [Collections.Generic.List[object]]::new()
        $result = $scenario | Invoke-EhOnline -Name Mine -ScriptBlock { $seen.Add($_); $_.Battery / 2 }
        $result.Method | Should -Be Mine
        $seen.Tti | Should -Be (1..5)
        $seen[2].Harvest | Should -Be $scenario.Harvest[0..2]
        $seen[2].Harvest[-1] | Should -Be $scenario.Harvest[2]
        $seen[2].Gains[3][1] | Should -Be $scenario.GetGain(3, 4, 2)
        $seen.Battery | Should -Be ($result | Get-EhEnergy).Battery
        $result | Get-EhEnergy | Where-Object { $_.Used -gt $_.Battery / 2 } | Should -BeNullOrEmpty
    }

    It 'takes <what>' -ForEach @(
        @{ What = 'a hashtable'; Rate = 125; Policy = { @{ Subcarrier = 1; User = 1; Mcs = 1 } } }
        @{ What = 'rows'; Rate = 320; Policy = { $tti = $_.Tti; 1, 2 | ForEach-Object { [pscustomobject] @{ Tti = $tti; Subcarrier = $_; User = 1; Mcs = $_ } } } }
        @{ What = 'a budget of 0'; Rate = 0; Policy = { 0 } }
        @{ What = 'a budget with a unit'; Rate = 125; Policy = { param($state) if ($state.Tti) { '0.15mW' } } }
    ) {
        $flat = New-EhScenario -Harvest (@(0.01) * 5) -Channel (@(, @(@(1e-12, 0), @(1e-12, 0))) * 5) -Overflow Spill
        ($flat | Invoke-EhOnline -ScriptBlock $Policy).TotalRate | Should -Be $Rate
    }

    It 'names the TTI of <what>, and goes on with the next scenario' -ForEach @(
        @{ What = 'an overdraft'; Text = 'overdraws'; Fault = { 1 } }
        @{ What = 'an overdraft by rows'; Text = 'overdraws'; Fault = { 1..15 | ForEach-Object { @{ Subcarrier = $_; User = 1 + $_ % 10; Mcs = 15 } } } }
        @{ What = 'a negative budget'; Text = 'from 0 up'; Fault = { -1 } }
        @{ What = 'NaN'; Text = 'NaN'; Fault = { [double]::NaN } }
        @{ What = 'text'; Text = 'lots'; Fault = { 'lots' } }
        @{ What = 'a boolean'; Text = 'Boolean'; Fault = { $true } }
        @{ What = 'no output'; Text = 'nothing'; Fault = { } }
        @{ What = 'stray output'; Text = '2 values'; Fault = { 0; 0 } }
        @{ What = 'an unknown user'; Text = 'UnknownUser'; Fault = { @{ Subcarrier = 1; User = 11; Mcs = 1 } } }
        @{ What = 'an exception'; Text = 'boom'; Fault = { throw 'boom' } }
        @{ What = 'an error that a script would outlive'; Text = 'Get-Nothing'; Fault = { Get-Nothing; 0 } }
    ) {
        $results = $scenario, (New-EhScenario -TtiCount 2) |
            Invoke-EhOnline -ScriptBlock { if ($_.Tti -eq 3) { & $Fault } else { 0 } } -ErrorVariable errors -ErrorAction SilentlyContinue
        $results.TtiCount | Should -Be 2
        $errors[-1].FullyQualifiedErrorId | Should -BeLike 'PolicyFailed,*'
        "$($errors[-1])" | Should -BeLike "*TTI 3:*$Text*"
    }

    It 'refuses the name of a built-in method' {
        { $scenario | Invoke-EhOnline -Name optimal -ScriptBlock { 0 } -ErrorAction Stop } | Should -Throw '*name of its own*'
    }

    It 'tells a policy the harvest model that was passed' {
        $model = New-EhHarvestModel -TransitionMatrix @(0.5, 0.5), @(0.5, 0.5) -MaxHarvest 50mW
        $trace = New-EhScenario -Harvest 0.04, 0.01, 0.03, 0 -Seed 1
        $seen = [Collections.Generic.List[object]]::new()
        $null = $trace | Invoke-EhOnline -HarvestModel $model -ScriptBlock { $seen.Add($_); 0 }
        $seen[0].HarvestModel.StateCount, $seen[0].SafeToKeep | Should -Be 2, (0.208 - 0.05)
        ($trace | Invoke-EhOnline -HarvestModel $model).TotalRate | Should -Not -Be ($trace | Invoke-EhOnline).TotalRate
    }

    It 'runs a policy written in C#' {
        Add-Type -ReferencedAssemblies ([EhOfdma.IOnlinePolicy].Assembly.Location) -TypeDefinition '
            public class SpendHalf : EhOfdma.IOnlinePolicy {
                public EhOfdma.Decision Decide(EhOfdma.OnlineState state) => EhOfdma.Decision.Spend(state.Battery / 2);
            }'
        $result = $scenario | Invoke-EhOnline -PolicyObject ([SpendHalf]::new())
        $result.Method, $result.TotalRate | Should -Be SpendHalf, ($scenario | Invoke-EhOnline -ScriptBlock { $_.Battery / 2 }).TotalRate
    }

    It 'goes from a policy to a figure in the example' {
        $summary = & $Root/examples/grade-policy.ps1 -Path TestDrive:/gap.svg -Count 5
        $summary | Where-Object { $_.Method -eq 'Mine' -and $_.MeanGap -gt 0 } | Should -HaveCount 4
        Get-Content TestDrive:/gap.svg -Raw | Should -Match '>Mine<'
    }

    It 'beats Average and Naive on <_>' -ForEach 'tmy3-greensboro.csv', 'pvgis-tmy.csv', 'nsrdb-2023.csv', 'inmet-jaguaruana.csv' {
        $sun = Import-EhHarvest (Get-RealData $_) -WarningAction Ignore
        $lookahead, $average, $naive = New-EhScenario -Harvest $sun -Seed 1 -Overflow Spill | Invoke-EhExperiment -Method Lookahead, Average, Naive
        $lookahead.TotalRate | Should -BeGreaterThan ([Math]::Max($average.TotalRate, $naive.TotalRate))
        (New-EhScenario -Harvest $sun -Seed 1 | Invoke-EhOnline).Status | Should -Be Feasible
    }
}
