# What the test files share. None of it calls the module, so a fault there cannot hide itself.

# '4D 5A' as one byte[].
function Bytes([string] $Hex) {
    , [byte[]] @(foreach ($pair in [regex]::Matches($Hex, '[0-9A-Fa-f]{2}')) { [Convert]::ToByte($pair.Value, 16) })
}

# A byte[] as '4D 5A'. Anything else fails, so every use also checks that the bytes were not unrolled.
function Hex($Bytes) {
    if ($Bytes -isnot [byte[]]) { throw "Expected one byte[], but got '$Bytes'." }
    [BitConverter]::ToString($Bytes).Replace('-', ' ')
}

function Get-FileHex([string] $Path) { Hex ([IO.File]::ReadAllBytes($Path)) }

function New-TestFolder { [IO.Directory]::CreateDirectory((Join-Path $TestDrive ([Guid]::NewGuid().ToString('N')))).FullName }

# A file with that content, by default alone in a new folder.
function New-TestFile([string] $Hex, [string] $Name = 'data.bin', [string] $Folder = (New-TestFolder)) {
    $path = [IO.Path]::Combine($Folder, $Name)
    [IO.File]::WriteAllBytes($path, (Bytes $Hex))
    $path
}

# A file of zeros that takes no room, where the file system allows.
function New-SparseFile([long] $Length) {
    $path = New-TestFile ''
    # Wine has no fsutil, and its files are sparse without being told.
    if ($env:OS -eq 'Windows_NT' -and -not (Test-Path HKLM:\Software\Wine)) { $null = fsutil sparse setflag $path }
    $stream = [IO.File]::OpenWrite($path)
    try { $stream.SetLength($Length) } finally { $stream.Dispose() }
    $path
}

# Every name in a folder, hidden ones too, in order and joined by spaces.
function Get-FolderListing([string] $Folder) {
    $names = [string[]] @([IO.Directory]::GetFileSystemEntries($Folder) | ForEach-Object { [IO.Path]::GetFileName($_) })
    [Array]::Sort($names, [StringComparer]::Ordinal)
    $names -join ' '
}

# Whether nothing has the file open.
function Test-Closed([string] $Path) {
    try { [IO.File]::Open($Path, 'Open', 'Read', 'None').Dispose(); $true } catch [IO.IOException] { $false }
}

# Runs a script that must fail with that error id, and with a message that matches the wildcard.
function Assert-Error([string] $Id, [scriptblock] $Script, [string] $Message = '*') {
    $ErrorActionPreference = 'Stop'
    $Script | Should -Throw -ErrorId "$Id*" -ExpectedMessage $Message
}

# A test's command line as a script that stops at its first error.
function New-Script([string] $Command) { [scriptblock]::Create("`$ErrorActionPreference = 'Stop'; $Command") }

# A PowerShell of its own in this process, with the module imported. The caller disposes of it.
function New-ModuleShell {
    $state = [initialsessionstate]::CreateDefault2()
    $state.ImportPSModule((Join-Path (Get-Module BinaryTools).ModuleBase 'BinaryTools.psd1'))
    [powershell]::Create($state)
}

# Starts a script in another process, with the module imported. The caller waits for it or kills it.
function Start-ModuleProcess([string] $Script, [string] $Manifest = (Join-Path (Get-Module BinaryTools).ModuleBase 'BinaryTools.psd1')) {
    $Manifest = $Manifest.Replace("'", "''")
    $command = "`$ErrorActionPreference = 'Stop'; `$ProgressPreference = 'SilentlyContinue'; Import-Module '$Manifest'; $Script"
    $program = (Get-Process -Id $PID).Path
    $arguments = "-NoProfile -NonInteractive -OutputFormat Text -EncodedCommand $([Convert]::ToBase64String([Text.Encoding]::Unicode.GetBytes($command)))"
    if ([IO.Path]::GetFileNameWithoutExtension($program) -eq 'dotnet') { $arguments = "`"$(Join-Path $PSHOME 'pwsh.dll')`" $arguments" }
    $start = [Diagnostics.ProcessStartInfo]::new($program, $arguments)
    $start.UseShellExecute = $false
    $start.RedirectStandardInput = $start.RedirectStandardOutput = $true
    [Diagnostics.Process]::Start($start)
}

# Waits for something that is sure to happen. The limit only keeps a fault from hanging the run.
function Wait-Until([scriptblock] $Condition) {
    $limit = [DateTime]::UtcNow.AddMinutes(2)
    while (-not (& $Condition)) {
        if ([DateTime]::UtcNow -gt $limit) { throw "This never became true: $Condition" }
        [Threading.Thread]::Sleep(2)
    }
}

function New-KsyFile([string] $Text, [string] $Name = 'format.ksy', [string] $Folder = (New-TestFolder)) {
    $path = [IO.Path]::Combine($Folder, $Name)
    [IO.File]::WriteAllText($path, $Text)
    $path
}

# A stream that cannot seek or tell its length, as a pipe is.
function New-ForwardStream([byte[]] $Bytes) {
    $packed = [IO.MemoryStream]::new()
    $packer = [IO.Compression.GZipStream]::new($packed, [IO.Compression.CompressionMode]::Compress, $true)
    $packer.Write($Bytes, 0, $Bytes.Length)
    $packer.Dispose()
    $packed.Position = 0
    [IO.Compression.GZipStream]::new($packed, [IO.Compression.CompressionMode]::Decompress)
}

# Numbers of one width as hex pairs, in the byte order that the caller's $Big says.
function Words([int] $Size, [long[]] $Values) {
    -join @(foreach ($value in $Values) {
            $pairs = @(foreach ($i in 0..($Size - 1)) { '{0:X2}' -f (($value -shr (8 * $i)) -band 0xFF) })
            if ($Big) { [Array]::Reverse($pairs) }
            $pairs
        })
}
