# Patches between two versions of a file. The peer must be able to apply ours.

$pairs = @(
    # PowerShell's .NET tool holds two real builds of its engine, for Unix and for Windows.
    @{ Title = 'two builds of a DLL of 7 MB'; Old = "$PSHOME/../unix/System.Management.Automation.dll"; New = "$PSHOME/../win/System.Management.Automation.dll" }
    @{ Title = '100 MiB with 1,600 insertions'; Old = 'before.bin'; New = 'after.bin' }
)

function New-InsertedData {
    if (Test-Path after.bin) { return }
    New-RandomData before.bin 100MB
    $bytes, $file = [IO.File]::ReadAllBytes('before.bin'), [IO.File]::Create('after.bin')
    for ($offset = 0; $offset -lt $bytes.Length; $offset += 64KB) {
        $file.Write($bytes, $offset, 64KB)
        $file.Write([BitConverter]::GetBytes($offset), 0, 4)
    }
    $file.Dispose()
}

function Compare-PatchSize([string] $Job, [string] $Peer, [string] $Extension) {
    if (-not (Test-Path "ours.$Extension")) { return }
    $ours, $theirs = (Get-Item "ours.$Extension").Length, (Get-Item "theirs.$Extension").Length
    $verdict = $ours -le 1.05 * $theirs ? 'met' : 'missed'
    Write-Row "size: $Job" ('{0:n0} bytes' -f $ours) $Peer ('{0:n0} bytes' -f $theirs) ('{0:n2}× the size' -f ($ours / $theirs)) 'within 1.05×' $verdict
    Remove-Item "ours.$Extension", "theirs.$Extension", back.bin
}

Remove-Item ours.vcdiff, ours.bsdiff -ErrorAction Ignore
foreach ($pair in $pairs) {
    $old, $new = $pair.Old, $pair.New

    $job, $peer = "a VCDIFF patch for $($pair.Title)", '`xdelta3 -S none`'
    Compare-Speed $job $peer -Needs xdelta3 -Within 1.5 -Rounds 5 -Setup { New-InsertedData } -Ours {
        New-BinaryPatch $old $new ours.vcdiff -Force
    } -Theirs { xdelta3 -e -f -S none -s $old $new theirs.vcdiff } -Agree {
        xdelta3 -d -f -s $old ours.vcdiff back.bin
        Test-Binary back.bin -EqualTo $new
    }
    Compare-PatchSize $job $peer vcdiff

    $job, $peer = "a Bsdiff patch for $($pair.Title)", '`bsdiff`'
    Compare-Speed $job $peer -Needs bsdiff, bspatch -Faster 1 -Rounds 2 -PeerRounds 1 -Setup { New-InsertedData } -Ours {
        New-BinaryPatch $old $new ours.bsdiff -Force
    } -Theirs { bsdiff $old $new theirs.bsdiff } -Agree {
        bspatch $old back.bin ours.bsdiff
        Test-Binary back.bin -EqualTo $new
    }
    Compare-PatchSize $job $peer bsdiff
}
