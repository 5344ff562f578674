#Requires -Version 7.6
<#
.SYNOPSIS
Grades a small online policy against the offline optimum, and plots its gap beside those of the built-in methods.
Import EhOfdma first, unless it is installed.

.PARAMETER Path
The figure to write, .png or .svg.

.PARAMETER Count
Scenarios for each horizon.
#>
param(
    [string] $Path = 'online-gap.png',
    [int] $Count = 1000
)

# Spreads the battery and the expected harvests evenly over the TTIs that are left.
$mine = {
    $left = $_.TtiCount - $_.Tti
    $mean = ($_.Harvest | Measure-Object -Average).Average
    $evenShare = ($_.Battery + $left * $mean) / ($left + 1)
    [Math]::Min($_.Battery, [Math]::Max($evenShare, $_.Battery + $mean - $_.BatteryCapacity))
}

$scenarios = New-EhScenario -TtiCount 3, 6, 9, 12 -Count $Count -Seed 1 -Overflow Spill
$ours = $scenarios | Invoke-EhExperiment -Method Optimal, Heuristic, Lookahead, Average
$yours = $scenarios | Invoke-EhOnline -ScriptBlock $mine -Name Mine

$summary = $ours + $yours | Measure-EhResult | Where-Object Method -NE Optimal
$summary | Export-EhPlot $Path -Y MeanGap
$summary | Sort-Object TtiCount, MeanGap
