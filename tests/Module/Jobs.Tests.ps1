BeforeAll { . $PSScriptRoot/Common.ps1 }

Describe 'Objects that leave the runspace' {
    BeforeAll {
        $scenario = New-EhScenario -Harvest 0.1, 0.02, 0.05 -Seed 4 -Tag kept
        $result = $scenario | Invoke-EhHeuristic
    }

    It 'come back from Clixml alive' {
        $scenario, $result | Export-Clixml TestDrive:/both.xml
        $scenarioBack, $resultBack = Import-Clixml TestDrive:/both.xml
        $scenarioBack.GetGain(2, 3, 4) | Should -Be $scenario.GetGain(2, 3, 4)
        $resultBack | ConvertTo-Csv | Should -Be ($result | ConvertTo-Csv)
        $resultBack | Get-EhAllocation | ConvertTo-Csv | Should -Be ($result | Get-EhAllocation | ConvertTo-Csv)
    }

    It 'bind as Deserialized objects when they were read before the import' {
        $result | Export-Clixml TestDrive:/result.xml
        $run = Invoke-Script '$r = Import-Clixml result.xml; $r.PSTypeNames[0]; "$($r.Status)"; Import-Module $Manifest
            ($r | Invoke-EhHeuristic).TotalRate; $r | Test-EhAllocation; ($r | Measure-EhResult).Tag'
        $run.Output -split '\r?\n' | Should -Be 'Deserialized.EhOfdma.Result', 'Feasible', $result.TotalRate, 'True', 'kept'
    }

    It 'work in ForEach-Object -Parallel' {
        $back = $scenario | ForEach-Object -Parallel { Import-Module $using:Manifest; $_ | Invoke-EhHeuristic }
        $back.TotalRate | Should -Be $result.TotalRate
    }

    It 'go into a real job and come back' {
        $row, $back, $summary = Start-Job {
            Import-Module $using:Manifest
            [pscustomobject] @{ TtiCount = 3; Overflow = [EhOfdma.OverflowRule]::Spill }
            $using:scenario | Invoke-EhHeuristic -OutVariable solved
            $solved | Measure-EhResult
        } | Receive-Job -Wait -AutoRemoveJob -ErrorAction Stop
        $back.ScenarioId, $back.TotalRate, $summary.MeanRate | Should -Be $scenario.Id, $result.TotalRate, $result.TotalRate
        $back | Get-EhEnergy | ConvertTo-Csv | Should -Be ($result | Get-EhEnergy | ConvertTo-Csv)
        ($back | ConvertTo-Csv | ConvertFrom-Csv | New-EhScenario -Harvest 0.1, 0.02, 0.05).Id | Should -Be $scenario.Id
        ($row | New-EhScenario).Overflow | Should -Be 'Spill'
    }

    It 'keep their serialised form out of a CSV' {
        ($result | ConvertTo-Csv)[0] | Should -Not -Match 'Portable'
    }
}
