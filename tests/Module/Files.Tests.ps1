BeforeAll { . $PSScriptRoot/Common.ps1 }

Describe 'Import-EhHarvest' {
    BeforeAll { Set-Content TestDrive:/roof.csv 'Time;Power (mW);GHI', '10:00;1,5;100', '10:10;;500', '10:20;3,5;1000' }

    It 'reads the same under <_>' -ForEach 'en-US', 'pt-BR', 'tr-TR' {
        $trace = Use-Culture $_ { Import-EhHarvest TestDrive:/roof.csv -Column POWER -Missing Interpolate -WarningAction Ignore }
        $trace.Power | Should -Be 0.0015, 0.0025, 0.0035
        $trace.Column, $trace.Unit, $trace.MissingCount, $trace.Step.TotalMinutes | Should -Be 'Power (mW)', 'mW', 1, 10
    }

    It 'scales irradiance and says what it read' {
        $messages = (Import-EhHarvest TestDrive:/roof.csv -Column GHI -PeakPower 500mW -Skip 1 -OutVariable trace -Verbose 4>&1).Message
        $trace.Power | Should -Be 0.25, 0.5
        "$messages" | Should -BeLike "*semicolons*'GHI' in W/m2*step 00:10:00*"
    }

    It 'takes <_> as a step of ten minutes' -ForEach 600, '600', '10min', '00:10:00', ([timespan] '00:10:00') {
        (Import-EhHarvest TestDrive:/roof.csv -Column GHI -Step $_).Step.TotalMinutes | Should -Be 10
    }

    It 'goes on after a file that is in doubt' {
        Set-Content TestDrive:/plain.txt 0.1, 0.2
        $traces = Get-Item TestDrive:/roof.csv, TestDrive:/plain.txt | Import-EhHarvest -ErrorVariable errors -ErrorAction SilentlyContinue
        $traces.Power | Should -Be 0.1, 0.2
        $errors.FullyQualifiedErrorId | Should -BeLike 'AmbiguousFile,*'
    }

    It 'completes <Line>' -ForEach @(
        @{ Line = 'Import-EhHarvest roof.csv -Column P'; Expected = "'Power (mW)'" }
        @{ Line = 'Import-EhHarvest roof.csv -Unit kJ/'; Expected = 'kJ/m2' }
    ) {
        Push-Location TestDrive:/
        try { (TabExpansion2 $Line $Line.Length).CompletionMatches.CompletionText | Should -Be $Expected } finally { Pop-Location }
    }
}

Describe 'Real sunshine over a measured channel' {
    It 'gives the known rates' {
        $sun = Import-EhHarvest (Get-RealData pvgis-tmy.csv) -Skip 4104 -First 48
        $results = New-EhScenario -Harvest $sun -Channel (Import-EhChannel (Get-RealData channel-wifi.csv)) -Overflow Spill | Invoke-EhExperiment
        $results.TotalRate | Should -Be 482183, 461957, 382747
        $results[0].Status | Should -Be Optimal
    }
}

Describe 'Import-EhMcsTable' {
    It 'works through every method' {
        Set-Content TestDrive:/mcs.csv 'SnrDb,Rate', '0,0.5', '10,1.25'
        $scenario = New-EhScenario -Harvest 10, 1 -Channel @(, @(, @(1)); , @(, @(1))) -NoisePower 1 -BatteryCapacity 20 -McsTable (Import-EhMcsTable TestDrive:/mcs.csv)
        $methods = 'Optimal', 'Heuristic', 'Naive'
        $results = $scenario | Invoke-EhExperiment -Method $methods
        $results[0].TotalRate | Should -Be 1.75
        $results | Test-EhAllocation | Should -Be $true, $true, $true
    }
}

Describe 'Export-EhScenario' {
    It 'writes the scenario of several results once' {
        $scenario = New-EhScenario -Seed 3 -Index 2 -TtiCount 2
        $scenario | Invoke-EhExperiment -Method Heuristic, Naive | Export-EhScenario TestDrive:/one.json
        $back = Import-EhScenario TestDrive:/one.json
        $back.Id, $back.Seed, $back.Index, $back.HarvestSource | Should -Be $scenario.Id, 3, 2, 'Markov'
    }

    It 'gives equal problems with different labels a file each' {
        $scenarios = @('a/b', 'a_b', 'A_b', '..', '' | ForEach-Object { New-EhScenario -Seed 1 -TtiCount 1 -Tag $_ })
        $scenarios += New-EhScenario -Seed 1 -TtiCount 1 -Harvest $scenarios[0].Harvest
        $scenarios.Id | Select-Object -Unique | Should -HaveCount 1
        $scenarios | Export-EhScenario TestDrive:/many -PassThru | Should -HaveCount 6
        (Import-EhScenario TestDrive:/many).Tag | Where-Object { $_ } | Sort-Object -CaseSensitive | Should -BeExactly ('a/b', 'a_b', 'A_b', '..' | Sort-Object -CaseSensitive)
    }

    It 'refuses several scenarios for one file, and keeps that file' {
        Set-Content TestDrive:/kept.json 'old'
        { New-EhScenario -Count 2 | Export-EhScenario TestDrive:/kept.json -ErrorAction Stop } | Should -Throw '*Name a folder*'
        { New-EhScenario | Export-EhScenario TestDrive:/kept.json -NoClobber -ErrorAction Stop } | Should -Throw -ErrorId 'FileExists,*'
        Get-Content TestDrive:/kept.json | Should -Be 'old'
    }

    It 'creates nothing under -WhatIf' {
        New-EhScenario | Export-EhScenario TestDrive:/none -WhatIf
        'TestDrive:/none' | Should -Not -Exist
    }

    It 'reads the rest of a folder after a damaged file' {
        New-EhScenario -Count 2 -TtiCount 1 | Export-EhScenario TestDrive:/mixed
        Set-Content TestDrive:/mixed/a.json '{"harvest": [1,'
        Import-EhScenario TestDrive:/mixed -ErrorVariable errors -ErrorAction SilentlyContinue | Should -HaveCount 2
        "$errors" | Should -BeLike 'a.json, line *cut off*'
    }
}

Describe 'New-EhHarvestModel' {
    It 'draws from a given chain' {
        $model = New-EhHarvestModel -TransitionMatrix (0, 1), (0, 0.99) -MaxHarvest 2W -WarningVariable warnings -WarningAction SilentlyContinue
        $warnings | Should -HaveCount 2
        ((New-EhScenario -HarvestModel $model -Seed 1).Harvest | Measure-Object -Minimum).Minimum | Should -BeGreaterThan 1
    }

    It 'fits plain numbers' {
        $model = New-EhHarvestModel -Trace 0.25, 1, 0.25, 0.6, 0.25 -StateCount 2
        $model.TransitionMatrix[0] + $model.TransitionMatrix[1] | Should -Be 0, 1, 1, 0
    }
}

Describe 'The battery-sizing example' {
    It 'goes from a solar file to a figure' {
        $hours = 0..47 | ForEach-Object { '202406{0}:{1:00}00,{2}' -f (21 + [math]::Floor($_ / 24)), ($_ % 24), [math]::Max(0, 900 - 150 * [math]::Abs($_ % 24 - 12)) }
        Set-Content TestDrive:/sun.csv (, 'time(UTC),G(h)' + $hours)
        $null = & $Root/examples/battery-sizing.ps1 -Path TestDrive:/sun.csv -OutputFolder TestDrive:/sizing -Capacity 0.1Wh, 2Wh -Count 2
        $small, $large = Import-Csv TestDrive:/sizing/battery-sizing.csv | Where-Object Method -EQ Heuristic
        [double] $large.MeanRate | Should -BeGreaterThan ([double] $small.MeanRate)
        'TestDrive:/sizing/battery-sizing.svg' | Should -Exist
    }
}

Describe 'Without ICU' {
    It 'accents and superscripts in a header are still understood' {
        Set-Content TestDrive:/sun.csv "Data;Radia`u{e7}`u{e3}o global (kJ/m`u{b2})`n2024-06-21 12:00;1800`n2024-06-21 13:00;3600"
        $run = Invoke-Script 'Import-Module $Manifest; "$((Import-EhHarvest sun.csv -PeakPower 1000).Power)"' -Environment @{ DOTNET_SYSTEM_GLOBALIZATION_INVARIANT = '1' }
        $run.Output | Should -Be '500 1000'
    }
}
