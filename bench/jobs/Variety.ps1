# The same work on data that is not random. Most rows have no goal; they show that none of it is a slow case.

$kinds = [ordered]@{
    programs = { New-RealData programs.bin 256MB '*.dll' }
    text     = { New-RealData text.bin 256MB '*.xml' }
    zeros    = { $block = [byte[]]::new(16MB); New-Data zeros.bin 256MB { , $block } }
}
$patterns = Get-Patterns 100
foreach ($kind in $kinds.Keys) {
    $name = "$kind.bin"
    Compare-Speed "find a literal in 256 MiB of $kind" ripgrep { Find-BytePattern $Needle $name } -Needs rg -Setup $kinds[$kind] -Theirs @(
        { rg --text --only-matching --byte-offset --replace 12345678 --mmap $NeedleRegex $name }
        { rg --text --only-matching --byte-offset --replace 12345678 --no-mmap $NeedleRegex $name }
    ) -Agree { Test-SameList $args[0].Offset (Get-RipgrepOffset $args[1]) }
    Compare-Speed "find 100 patterns in 256 MiB of $kind" YARA { Find-BytePattern $patterns $name } { yara --print-strings many.yar $name } -Needs yara -PeerRounds 3 -Setup {
        . $kinds[$kind]
        Write-YaraRule many.yar $patterns
    } -Agree { Test-SameList $args[0].Offset (Get-YaraOffset $args[1]) }
}

$call = '48 8B ?? [2-4] E8'
Compare-Speed "find ``$call`` in 256 MiB of programs" YARA { Find-BytePattern $call programs.bin -Overlap } { yara --print-strings one.yar programs.bin } -Needs yara -Rounds 3 -Setup {
    . $kinds.programs
    Write-YaraRule one.yar $call
} -Agree { Test-SameList $args[0].Offset (Get-YaraOffset $args[1]) }

$strings = @{
    Peer   = 'GNU `strings`'
    Needs  = 'strings'
    Setup  = $kinds.programs
    Theirs = { sh -c 'strings --all --bytes=12 programs.bin > /dev/null' }
    Agree  = { Test-SameList (Find-BinaryText programs.bin -MinimumLength 12 -Encoding ascii).Text (strings --all --bytes=12 programs.bin) }
}
Compare-Speed 'strings of 12 or more in 256 MiB of programs' @strings -Faster 5 -PeerRounds 3 -Ours {
    Find-BinaryText programs.bin -MinimumLength 12 -Encoding ascii > $null
}
Compare-Speed 'the same strings of programs, all kept in an array' @strings -Rounds 3 -Ours {
    @(Find-BinaryText programs.bin -MinimumLength 12 -Encoding ascii).Count
}

Compare-Speed 'a match every 8 bytes in 8 MiB' ripgrep { @(Find-BytePattern '41 42' dense.bin).Count } { sh -c 'rg --text --only-matching --byte-offset AB dense.bin | wc -l' } -Needs rg -Rounds 3 -Setup {
    [IO.File]::WriteAllText('dense.bin', 'AB------' * 1MB)
} -Agree { $args[0] -eq $args[1] }

Compare-Speed 'find in 10,000 files of 4 KiB from `Get-ChildItem`' '`Select-String`' -Rounds 5 -Agree { Test-SameList $args[0].Path $args[1].Path } -Setup {
    if (-not (Test-Path many/9999.bin)) {
        $null = New-Item many -ItemType Directory -Force
        0..9999 | ForEach-Object { [IO.File]::WriteAllText("many/$_.bin", ($_ % 100 ? 'hay' : 'needle').PadLeft(4096, '.')) }
    }
} -Ours { Get-ChildItem many | Find-BytePattern -Text needle } -Theirs { Get-ChildItem many | Select-String needle -SimpleMatch -CaseSensitive }
