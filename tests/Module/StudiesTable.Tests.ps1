BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    $Results = @(
        New-EhScenario -TtiCount 2, 3 -Count 2 -Seed 9007199254740993 -Tag " =1+1; `"é`",`nx " | Invoke-EhExperiment
        New-EhScenario -Harvest 0.01, 0.3 -SubcarrierCount 1 -Seed 1 | Invoke-EhExperiment
    )
}

Describe 'Import-EhResult on a table' {
    BeforeEach { $file = Join-Path $TestDrive "$(New-Guid).csv" }

    It 'reads what Export-Csv wrote in <_> in any other culture' -ForEach 'en-US', 'de-DE', 'pt-BR', 'sv-SE', 'fr-CH' {
        foreach ($options in @{}, @{ UseCulture = $true; Encoding = 'unicode'; IncludeTypeInformation = $true }, @{ Delimiter = "`t"; UseQuotes = 'AsNeeded' }) {
            Use-Culture $_ { $Results | Export-Csv $file @options }
            foreach ($reader in 'en-US', 'de-DE') {
                $read = Use-Culture $reader { Import-EhResult $file -ErrorAction Stop }
                $read | Select-Object * -ExcludeProperty Scenario | ConvertTo-Csv | Should -BeExactly ($Results | Select-Object * -ExcludeProperty Scenario | ConvertTo-Csv)
            }
        }
    }

    It 'gives rows that redraw their scenario' {
        $Results[0] | Export-Csv $file
        (Import-EhResult $file | New-EhScenario).Id | Should -Be $Results[0].ScenarioId
    }

    It 'reads a few columns between a title and a total, and exports them again' {
        Set-Content $file 'My results', '', 'Method,Scenario Id,status,TotalRate,Gap', 'Naive,s1,Feasible,"12,345",0.5', 'Optimal,s2,Infeasible,NA,NA', 'Total,,,"12,345",'
        $read = Use-Culture de-DE { Import-EhResult $file -ErrorAction Stop }
        $read.TotalRate | Should -Be 12345, $null
        ($read[0] | ConvertTo-Csv | ConvertFrom-Csv | Measure-EhResult -ErrorAction Stop).MeanRate | Should -Be 12345
    }

    It 'drops the space after a delimiter, and warns of tags only in a code page' {
        $lines = 'ScenarioId, Method, Status, TotalRate, Tag', 's1, Naive, Feasible, 5, São Paulo'
        foreach ($encoding in 'utf-8', 'utf-16', 'latin1') {
            Set-Content $file $lines -Encoding ([Text.Encoding]::GetEncoding($encoding))
            (Import-EhResult $file -WarningVariable warnings 3>$null).Tag | Should -BeExactly 'São Paulo'
            $warnings.Count | Should -Be ([int] ($encoding -eq 'latin1'))
        }
    }

    It 'names the line and column of each bad row, and reads the others' {
        Set-Content $file 'ScenarioId,Method,Status,TotalRate', 's1,Naive,Feasible,abc', 's2,Naive,Good,5', 's3,Naive,Feasible,7', 's4,Naive,Feasible,"1,234"'
        (Import-EhResult $file -ErrorVariable errors 2>$null).TotalRate | Should -Be 7
        $errors | ForEach-Object { "$_" -replace '.*(line \d+, column \d+).*', '$1' } | Should -Be 'line 2, column 4', 'line 3, column 3', 'line 5, column 4'
    }

    It 'says which columns another table lacks, and that a plain folder is no study' {
        Set-Content $file 'Method,TotalRate', 'Naive,1'
        { Import-EhResult $file -ErrorAction Stop } | Should -Throw '*lacks ScenarioId, Status*'
        { Import-EhResult $TestDrive -ErrorAction Stop } | Should -Throw '*no study.json*'
    }
}
