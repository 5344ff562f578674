BeforeAll {
    . $PSScriptRoot/Common.ps1
    function Get-View($Objects, [int] $Width = 80) { ($Objects | Out-String -Width $Width) -split '\r?\n' -ne '' }

    $table = [EhOfdma.McsTable]::new([double[]] (1, 4), [double[]] (1234.56789, 98765.4321))
    $trace = [EhOfdma.HarvestTrace]::new([double[]] (@(0.1, 0.3) * 50000), '01:00:00')
    $long = New-EhScenario -Harvest $trace -SubcarrierCount 2 -UserCount 2 -McsTable $table -Overflow Spill -Count 2 -Seed 2147483646 -Index 1000000
    $results = $long | Invoke-EhNaive
    $verdict = 1..500 | ForEach-Object { @{ Tti = $_; Subcarrier = 9; User = 1; Mcs = 1 } } | Test-EhAllocation -Scenario $long[0] -Detailed
}

Describe 'The default view' {
    It 'of <_> is short, and whole in 80 columns' -ForEach @(
        '$long[0]', '$results[0]', '$results | Measure-EhResult', '$trace', '$table', '$verdict', '$verdict.Violations[0]'
        '$results[0] | Get-EhAllocation | Select-Object -First 2', '$results[0] | Get-EhEnergy | Select-Object -First 2'
        'New-EhScenario -Harvest 1.234e-17 -Seed 1 | Invoke-EhNaive | Get-EhEnergy'
        '[EhOfdma.HarvestModel]::Default', '[EhOfdma.Channel]::FromGains([double[][][]] (, (, (1, 2))))'
    ) {
        $objects = Invoke-Expression $_
        $lines = Get-View $objects
        $lines.Count | Should -BeIn (3..12)
        $lines | Where-Object { $_.Length -gt 80 -or $_.Contains([char] 0x2026) } | Should -BeNullOrEmpty
        -join $lines -replace '\s' | Should -Be (-join (Get-View $objects 300) -replace '\s') -Because 'no column may be dropped'
    }

    It 'shows readable units' {
        (Get-View (New-EhScenario -Seed 1))[2] | Should -Match '^sa3be8bbd1601fd15 +1 +1 8x15x10 +208 mW Forbid'
        (Get-View $trace)[-1] | Should -BeLike '*mean 200 mW, peak 300 mW'
        (Get-View $verdict)[2] | Should -BeLike '*UnknownSubcarrier (9) in TTI 1, and 499 more'
    }

    It 'points to the message of a result without a rate' {
        (Get-View (New-EhScenario -Harvest 0.1, 1 | Invoke-EhOptimal))[2] | Should -Match 'Infeasible +see Message'
    }

    It 'heads summaries with what sets them apart, also after Clixml' {
        $summaries = New-EhScenario -BatteryCapacity 50mW, 208mW -Seed 1 | Invoke-EhNaive | Measure-EhResult -GroupBy BatteryCapacity, seed
        ((Get-View $summaries) -match 'Settings').Trim() | Should -Be 'Settings: BatteryCapacity 50 mW, Seed 1', 'Settings: Seed 1'
        Get-View ($summaries | ConvertTo-CliXml | ConvertFrom-CliXml) | Should -Be (Get-View $summaries)
    }

    It 'keeps a list of a long scenario or result short' {
        (Get-View ($long[0], $results[0] | Format-List *)).Count | Should -BeLessThan 60
    }
}
