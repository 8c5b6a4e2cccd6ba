# How a job is timed and judged.

# Debian's Python packages belong to the system's interpreter, which need not be first on the path.
$Python = (Test-Path /usr/bin/python3) ? '/usr/bin/python3' : 'python3'

# The filter is one wildcard, or several with | between them. Each may match any part of "<area> <job> <peer>".
function Test-Wanted([string] $Name) { $Filter.Split('|').Where({ "$group $Name" -like "*$_*" }).Count -gt 0 }

# A need is a program, python:<module>, npm:<package> in the -Kaitai folder, or gallery:<file> in the -Gallery folder.
function Test-Peer([string] $Needs) {
    $kind, $name = $Needs.Split(':')
    if ($kind -eq 'npm') { return $Kaitai -and (Test-Path -LiteralPath "$Kaitai/node_modules/$name") }
    if ($kind -eq 'gallery') { return $Gallery -and (Test-Path -LiteralPath "$Gallery/$name") }
    if ($Needs -notlike 'python:*') { return -not $Needs -or [bool] (Get-Command $Needs -CommandType Application -ErrorAction Ignore) }
    (Test-Peer $Python) -and $(& $Python -c "import $($Needs.Substring(7))" 2>$null; $LASTEXITCODE -eq 0)
}

function Get-MissingPeer([string[]] $Needs) { $Needs | Where-Object { -not (Test-Peer $_) } | Select-Object -First 1 }

# A peer that prints 'seconds <n>' first has timed itself, leaving out the start of its interpreter.
function Measure-Once([scriptblock] $Work) {
    [GC]::Collect()
    $clock = [Diagnostics.Stopwatch]::StartNew()
    $output = & $Work
    $seconds = $clock.Elapsed.TotalSeconds
    if ($output -is [object[]] -and $output[0] -is [string] -and $output[0] -match '^seconds (\S+)$') { $seconds, $output = [double] $Matches[1], $output[1] }
    @{ Seconds = $seconds; Output = $output }
}

function Write-Row([string] $Job, [string] $Ours, [string] $Peer, [string] $Theirs, [string] $Ratio, [string] $Goal, [string] $Verdict) {
    "| $Job | $Ours | $Peer | $Theirs | $Ratio | $Goal | $Verdict |"
}

function Format-Time([double] $Seconds) {
    if ($Seconds -lt 0.01) { return '{0:n2} ms' -f (1000 * $Seconds) }
    $Seconds -lt 10 ? ('{0:n0} ms' -f (1000 * $Seconds)) : ('{0:n1} s' -f $Seconds)
}

# Ours and the peer take turns, and the best time of each counts. Of several ways to run the peer, the quickest counts.
# -Agree gets both outputs, outside the timing. -Faster and -Within state the goal as a factor.
function Compare-Speed {
    param(
        [string] $Job, [string] $Peer, [scriptblock] $Ours, [scriptblock[]] $Theirs, [scriptblock] $Agree,
        [scriptblock] $Setup = {}, [string[]] $Needs, [double] $Faster, [double] $Within, [int] $Rounds = 7, [int] $PeerRounds = $Rounds
    )
    if (-not (Test-Wanted "$Job $Peer")) { return }
    $goal = $Faster ? "$Faster× faster" : $Within ? "within $Within×" : ''
    $missing = Get-MissingPeer $Needs
    if ($missing) { return Write-Row $Job '' $Peer '' '' $goal "skipped: no $missing" }

    . $Setup
    $ourBest = $theirBest = [double]::MaxValue
    foreach ($round in 1..($Once ? 1 : $Rounds)) {
        $own = $null
        $own = Measure-Once $Ours
        $ourBest = [Math]::Min($ourBest, $own.Seconds)
        foreach ($way in $round -le $PeerRounds ? $Theirs : @()) {
            $other = $null
            $other = Measure-Once $way
            $theirBest = [Math]::Min($theirBest, $other.Seconds)
            if ($round -eq 1 -and -not (& $Agree $own.Output $other.Output)) {
                $script:Disagreements++
                return Write-Row $Job '' $Peer '' '' $goal 'THE ANSWERS DIFFER'
            }
        }
        $other = $null
    }

    $ratio = $theirBest / $ourBest
    $verdict = -not $goal ? '' : $ratio -ge ($Faster ? $Faster : 1 / $Within) ? 'met' : 'missed'
    $shown = $ratio -ge 1 -and -not $Within ? ('{0:n1}× faster' -f $ratio) : ('{0:n2}× the time' -f (1 / $ratio))
    Write-Row $Job (Format-Time $ourBest) $Peer (Format-Time $theirBest) $shown $goal $verdict
}

# Two lists are the same, and not because both are empty.
function Test-SameList([object[]] $Left, [object[]] $Right) { $Left.Count -gt 0 -and "$Left" -ceq "$Right" }

function Invoke-Pwsh([string] $Command) { dotnet (Join-Path $PSHOME 'pwsh.dll') -NoProfile -NonInteractive -Command $Command }

function Format-Literal([string] $Text) { "'" + [Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent($Text) + "'" }
