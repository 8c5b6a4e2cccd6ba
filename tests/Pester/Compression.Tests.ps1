BeforeDiscovery {
    . "$PSScriptRoot/Support/Edition.ps1"
    $formats = @('Gzip', 'Zlib', 'Deflate', 'Lz4', 'Bzip2')
    if (-not $isFramework) { $formats += 'Brotli', 'Zstd' }

    $judges = foreach ($line in 'gzip', 'bzip2', 'zstd', 'lz4', 'lz4 -B4 -BD -BX --content-size', 'xz', 'xz --format=lzma',
        'xz -0 --check=sha256 --block-size=100000 -T2', 'xz --check=crc32 --lzma2=dict=4096,lc=1,lp=2,pb=0') {
        $tool, $options = -split $line
        $isAtHand = $IsLinux -and (Get-Command $tool -CommandType Application -ErrorAction Ignore)
        @{ Tool = $tool; Options = @($options); Lacks = -not $isAtHand -or ($isFramework -and $tool -eq 'zstd') }
    }
}

BeforeAll {
    . "$PSScriptRoot/Support/Data.ps1"

    function Get-Digest([byte[]] $Bytes) { [Convert]::ToBase64String([Security.Cryptography.SHA256]::Create().ComputeHash($Bytes)) }

    function Invoke-Judge([string] $Tool, [string[]] $Options, [byte[]] $Bytes) {
        $path = Join-Path (New-TestFolder) 'data'
        [IO.File]::WriteAllBytes($path, $Bytes)
        sh -c "$Tool $Options -q -c `"`$0`" > `"`$0.out`"" $path
        $LASTEXITCODE | Should -Be 0
        , [IO.File]::ReadAllBytes("$path.out")
    }

    function Assert-Strict([byte[]] $Packed, [hashtable] $Options = @{}) {
        $ids = foreach ($length in 0..($Packed.Length - 1)) {
            try { $null = Expand-ByteArray $Packed -Length $length @Options -ErrorAction Stop; "none at $length" }
            catch { $_.FullyQualifiedErrorId -replace ',.*' }
        }
        $ids | Select-Object -Unique | Should -Be EndOfData
    }

    $small = [Text.Encoding]::ASCII.GetBytes('hello hello hello hello, world')
    $noise = [byte[]]::new(150000)
    [Random]::new(1).NextBytes($noise)
    $code = [IO.File]::ReadAllBytes([BinaryTools.ExpandedData].Assembly.Location)
    $large = Join-ByteArray $noise, $code, ([byte[]]::new(300000))
    $tail = [byte[]]::new(9)
}

Describe '<_>' -ForEach $formats {
    It 'comes back whole, and its length is exact' {
        foreach ($data in [byte[]]::new(0), $small, $large) {
            $packed = Compress-ByteArray $data -Format $_
            $found = Expand-ByteArray (Join-ByteArray $small, $packed, $tail) -Offset $small.Length -Format $_ -Detailed
            $found.Length | Should -Be $packed.Length
            Get-Digest $found.Bytes | Should -Be (Get-Digest $data)
        }
    }

    It 'is EndOfData wherever it is cut' {
        Assert-Strict (Compress-ByteArray $small -Format $_ -Level Smallest) @{ Format = $_ }
    }
}

Describe 'What <Tool> <Options> writes' -ForEach $judges {
    It 'is recognised and read exactly' -Skip:$Lacks {
        foreach ($data in [byte[]]::new(0), $large) {
            $packed = Invoke-Judge $Tool $Options $data
            $found = Expand-ByteArray (Join-ByteArray $packed, $tail) -Detailed
            $found.Length | Should -Be $packed.Length
            Get-Digest $found.Bytes | Should -Be (Get-Digest $data)
        }
    }

    It 'is EndOfData wherever it is cut' -Skip:$Lacks { Assert-Strict (Invoke-Judge $Tool $Options $small) }

    It 'is read with a second member, and never gives wrong bytes when damaged' -Skip:($Lacks -or $Options -eq '--format=lzma') {
        $packed = Invoke-Judge $Tool $Options $small
        (Expand-ByteArray (Join-ByteArray $packed -Repeat 2)).Length | Should -Be (2 * $small.Length)
        $outcomes = foreach ($at in 0..($packed.Length - 1)) {
            $damaged = $packed.Clone()
            $damaged[$at] = $damaged[$at] -bxor (1 -shl ($at % 8))
            try { Get-Digest (Expand-ByteArray $damaged -ErrorAction Stop) }
            catch { $_.FullyQualifiedErrorId -replace ',.*' }
        }
        $outcomes | Should -Contain InvalidData
        $outcomes | Where-Object { $_ -notin 'InvalidData', 'EndOfData', 'LimitExceeded', (Get-Digest $small) } | Should -BeNullOrEmpty
    }
}

Describe '<Tool>' -ForEach @($judges | Select-Object -First 4) {
    It 'reads what we write' -Skip:$Lacks {
        foreach ($data in [byte[]]::new(0), $large) {
            Get-Digest (Invoke-Judge $Tool '-d' (Compress-ByteArray $data -Format $Tool)) | Should -Be (Get-Digest $data)
        }
    }
}

Describe 'Compress-ByteArray' {
    It 'gives <Warnings> warnings for <Name> with the format "<Format>"' -ForEach @(
        @{ Name = 'a.ZST'; Format = ''; Warnings = 1 }
        @{ Name = 'a.zst'; Format = 'Gzip'; Warnings = 0 }
        @{ Name = 'a.tar.gz'; Format = ''; Warnings = 0 }
        @{ Name = 'a'; Format = ''; Warnings = 0 }
    ) {
        $options = @{ Destination = Join-Path (New-TestFolder) $Name }
        if ($Format) { $options.Format = $Format }
        @(Compress-ByteArray $small @options 3>&1).Count | Should -Be $Warnings
        (Expand-ByteArray $options.Destination -Detailed).Format | Should -Be Gzip
    }
}

Describe 'Expand-ByteArray' {
    It 'starts at a match' {
        $blob = Join-ByteArray $tail, (Compress-ByteArray $small), $tail
        (Find-BytePattern '1F 8B 08' $blob | Expand-ByteArray -Detailed).Offset | Should -Be 9
    }

    It 'says with -Detailed which file a result is from, and does not take that for the unpacked data' {
        $path = Join-Path (New-TestFolder) 'packed'
        Compress-ByteArray $small -Destination $path
        $found = Expand-ByteArray $path -Detailed
        $found.SourcePath | Should -Be $path
        Assert-Error InvalidArgument { $found | Get-BinaryChecksum CRC32 } '*Give its Bytes*'
        Assert-Error InvalidArgument { $found | Select-Object * | Get-BinaryChecksum CRC32 } '*is not an input*'
    }

    It 'names <Name>, which it cannot read' -ForEach @(
        @{ Name = 'a zip archive'; Start = '50 4B 03 04 14 00 00 00' }
        @{ Name = 'a 7z archive'; Start = '37 7A BC AF 27 1C 00 04' }
        @{ Name = 'a legacy LZ4 frame'; Start = '02 21 4C 18 05 00 00 00' }
    ) {
        Assert-Error InvalidData { Expand-ByteArray (Bytes $Start) } "*This is $Name*"
    }

    It 'refuses a script block as a destination' {
        Push-Location (New-TestFolder)
        try {
            { Expand-ByteArray (Compress-ByteArray $small) -Destination { $_.Offset } } | Should -Throw '*script block is not a path*'
            Get-ChildItem | Should -BeNullOrEmpty
        }
        finally { Pop-Location }
    }

    It 'leaves a stream after the compressed data' {
        $packed = Compress-ByteArray $small
        $stream = [IO.MemoryStream]::new((Join-ByteArray $packed, $tail))
        $null = Expand-ByteArray $stream
        $stream.Position | Should -Be $packed.Length
    }

    It 'refuses more than -MaxSize' {
        $packed = Compress-ByteArray $small
        (Expand-ByteArray $packed -MaxSize $small.Length).Length | Should -Be $small.Length
        Assert-Error LimitExceeded { Expand-ByteArray $packed -MaxSize ($small.Length - 1) }
    }

    It 'writes a destination whole or not at all' {
        $folder = New-TestFolder
        Compress-ByteArray $large -Destination "$folder/packed"
        Assert-Error EndOfData { Expand-ByteArray "$folder/packed" -Length 400000 -Destination "$folder/out" }
        "$folder/out" | Should -Not -Exist
        Expand-ByteArray "$folder/packed" -Destination "$folder/out"
        Get-Digest ([IO.File]::ReadAllBytes("$folder/out")) | Should -Be (Get-Digest $large)
    }
}
