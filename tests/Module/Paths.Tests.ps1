BeforeAll {
    . $PSScriptRoot/Common.ps1
    $scenario = New-EhScenario -TtiCount 2 -SubcarrierCount 2 -UserCount 2 -Seed 1
}

Describe 'Paths' {
    BeforeEach {
        $folder = (New-Item -ItemType Directory "$TestDrive/a folder $(New-Guid)").FullName
        Push-Location $folder
    }

    AfterEach { Pop-Location }

    It 'follow Set-Location, not the directory of the process' {
        [Environment]::CurrentDirectory | Should -Not -Be $folder
        $scenario | Export-EhScenario here.json
        Join-Path $folder here.json | Should -Exist
        Set-Location (New-Item -ItemType Directory below)
        (Import-EhScenario ../here.json).Id | Should -Be $scenario.Id
    }

    It 'may be on a drive of PowerShell' {
        $scenario | Export-EhScenario TestDrive:/drive.json
        Join-Path $TestDrive drive.json | Should -Exist
        Set-Location TestDrive:/
        (Import-EhScenario drive.json, TestDrive:/drive.json).Id | Should -Be $scenario.Id, $scenario.Id
    }

    It 'may start with a tilde' {
        $provider = Get-PSProvider FileSystem
        $before = $provider.Home
        try {
            $provider.Home = $folder
            Set-Location $TestDrive
            (Resolve-Path ~).ProviderPath | Should -Be $folder
            $scenario | Export-EhScenario ~/home.json
            (Import-EhScenario ~/home.json).Id | Should -Be $scenario.Id
        }
        finally {
            $provider.Home = $before
        }

        Join-Path $folder home.json | Should -Exist
    }

    It 'take wildcards, brackets in a name, and Get-ChildItem' {
        $other = $scenario | New-EhScenario -Seed 2
        $scenario | Export-EhScenario 'site [1].json'
        $other | Export-EhScenario -LiteralPath 'site 1.json'
        (Import-EhScenario 'site [1].json').Id | Should -Be $scenario.Id
        $both = $scenario.Id, $other.Id | Sort-Object
        (Import-EhScenario *.json).Id | Sort-Object | Should -Be $both
        (Get-ChildItem | Import-EhScenario).Id | Sort-Object | Should -Be $both
        { Import-EhScenario -LiteralPath *.json -ErrorAction Stop } | Should -Throw -ErrorId 'PathNotFound,*'
    }

    It 'that lead nowhere give an error each, and the next is read' {
        $scenario | Export-EhScenario good.json
        $bad = 'absent.json', 'absent/*.json', 'NoDrive:/a.json', 'Env:PATH'
        (Import-EhScenario ($bad + 'good.json') -ErrorVariable failures 2>$null).Id | Should -Be $scenario.Id
        $failures.TargetObject | Should -Be $bad
        $failures.FullyQualifiedErrorId -replace ',.*' | Should -Be 'PathNotFound', 'PathNotFound', 'PathNotFound', 'InvalidValue'
    }

    It 'are written only as -WhatIf and -NoClobber allow' {
        $scenario | Export-EhScenario kept.json -WhatIf
        Get-ChildItem -Force | Should -BeNullOrEmpty
        Set-Content kept.json mine
        { $scenario | Export-EhScenario kept.json -NoClobber -ErrorAction Stop } | Should -Throw -ErrorId 'FileExists,*'
        Get-Content kept.json | Should -Be mine
        ($scenario | Export-EhScenario kept.json -PassThru | Import-EhScenario).Id | Should -Be $scenario.Id
        (Get-ChildItem -Force).Name | Should -Be kept.json
    }
}
