# Whole files through the gallery's layouts, beside the same layouts compiled to JavaScript.

foreach ($format in $GalleryFormats) {
    $file = "big.$($format.Name)"
    $common = @{
        Peer  = 'Kaitai in JavaScript'
        Needs = "gallery:$($format.Ksy)", 'node', 'npm:kaitai-struct-compiler', 'npm:kaitai-struct', 'npm:js-yaml'
        Agree = { Test-SameList $args[0] $args[1] }
        Setup = {
            $layout = Initialize-Format $format
            Invoke-Kaitai compile $Gallery $format.Ksy
        }
    }
    $read = Get-ReadCommand $format
    $title = "read $($format.Title)"
    Compare-Speed $title @common -Faster 2 -PeerRounds 2 -Ours ([scriptblock]::Create($read)) -Theirs {
        Invoke-Kaitai time read $format.Name $file
    }
    Compare-Memory $title @common -Share 0.5 -Ours { Measure-FormatPeak $format $read } -Theirs {
        Invoke-Kaitai memory read $format.Name $file
    }

    # The values go nowhere while they are timed, since a command that takes them costs more than reading them.
    $stream = "Read-BinaryRecord `$layout $file -Field '$($format.List)[*].$($format.Field)'"
    $common.Agree = { Test-SameList (& ([scriptblock]::Create("$stream | Measure-Tally"))) $args[1] }
    Compare-Speed "a field of each element of $($format.Title)" @common -Faster 2 -PeerRounds 2 -Ours ([scriptblock]::Create("$stream > `$null")) -Theirs {
        Invoke-Kaitai time touch $format.Name $file
    }
}
