# The map of every field, streamed: beside reading the record, and beside what PowerShell takes for so many objects.

foreach ($format in $GalleryFormats) {
    $title = "all of ``-Map`` of $($format.Title)"
    $read = Get-ReadCommand $format
    $map = "Read-BinaryRecord `$layout big.$($format.Name) -Map"
    # The same answer as the record gives, from the map's last rows: the index of the last element, and a field before it.
    $answer = @"
`$tally = $map | Measure-Tally
`$last = [int] (`$tally.Tail.Field -match '^$($format.List)\[')[-1].Split([char[]] '[]')[1]
[string] (`$last + 1) + ' ' + `$tally.Tail.Where({ `$_.Field -eq '$($format.List)[' + (`$last - 1) + '].$($format.Field)' }).Value
"@
    $script:mapped = $null
    $common = @{
        Needs = "gallery:$($format.Ksy)"
        Setup = {
            $layout = Initialize-Format $format
            $script:mapped ??= @{ Answer = . ([scriptblock]::Create($answer)); Rows = $tally.Count }
        }
    }
    $timed = @{ Rounds = 2; Ours = [scriptblock]::Create("$map > `$null") }
    Compare-Speed $title 'reading the record' @common @timed -Within 3 -Theirs ([scriptblock]::Create($read)) -Agree {
        Test-SameList $mapped.Answer $args[1]
    }
    Compare-Speed $title 'a cmdlet that only writes as many objects' @common @timed -Theirs { Write-Nothing $mapped.Rows > $null } -Agree {
        $mapped.Rows -gt $format.Size / 100
    }
    Compare-Memory $title 'reading the record' @common -Share 1 -Ours { Measure-FormatPeak $format $answer } -Theirs {
        Measure-FormatPeak $format $read
    } -Agree { Test-SameList $args[0] $args[1] }
}
