BeforeDiscovery {
    $lacksPython = -not $IsLinux -or -not (Get-Command python3 -CommandType Application -ErrorAction Ignore)
}

BeforeAll {
    . "$PSScriptRoot/Support/Data.ps1"

    function Get-ViewLine([object] $Value) { @($Value | Out-String -Stream -Width 80).TrimEnd() -ne '' }

    function New-Pipe([byte[]] $Data) {
        $packed = [IO.MemoryStream]::new()
        $writer = [IO.Compression.GZipStream]::new($packed, [IO.Compression.CompressionLevel]::Fastest, $true)
        $writer.Write($Data, 0, $Data.Length)
        $writer.Dispose()
        $packed.Position = 0
        [IO.Compression.GZipStream]::new($packed, [IO.Compression.CompressionMode]::Decompress)
    }

    # Nine blocks of 256 bytes, with 0 to 8 bits.
    $stairs = [byte[]] @(foreach ($bits in 0..8) { foreach ($i in 0..255) { $i % (1 -shl $bits) } })
    $mixed = [byte[]]::new(3MB + 77)
    [Random]::new(1).NextBytes($mixed)
    [Array]::Clear($mixed, 500001, 900000)
    $file = New-TestFile ''
    [IO.File]::WriteAllBytes($file, $mixed)
}

Describe 'Measure-BinaryEntropy' {
    It 'gives blocks that other commands take as places in the data' {
        $data = [byte[]] (0, 0, 0, 0, 1, 2, 3, 4)
        $path = Join-Path (New-TestFolder) 'data'
        [IO.File]::WriteAllBytes($path, $data)
        foreach ($source in $data, $path) {
            $busy = (Measure-BinaryEntropy $source -BlockSize 4).Blocks | Where-Object Entropy -GT 1
            $busy | Read-BinaryValue UInt32BE | Should -Be 0x01020304
        }
    }

    It 'gives n bits for 2^n values that are equally common' {
        (Measure-BinaryEntropy $stairs).Blocks.Entropy -join ' ' | Should -Be '0 1 2 3 4 5 6 7 8'
    }

    It 'gives no bits and no blocks for no data' {
        $result = Measure-BinaryEntropy (New-TestFile '')
        "$($result.Entropy) $($result.Length) $($result.Blocks.Count) $($result.Histogram.Count)" | Should -Be '0 0 0 256'
    }

    It 'agrees with Python in blocks of <_>' -Skip:$lacksPython -ForEach 1000, 4099, 1000003 {
        $judge = @'
import collections, json, math, sys
data, size = open(sys.argv[1], 'rb').read()[5:], int(sys.argv[2])
def bits(part): return -sum(n / len(part) * math.log2(n / len(part)) for n in collections.Counter(part).values())
blocks = [bits(data[i:i + size]) for i in range(0, len(data), size)]
print(json.dumps({'bits': [bits(data)] + blocks, 'counts': [data.count(i) for i in range(256)]}))
'@
        $theirs = $judge | python3 - $file $_ | ConvertFrom-Json
        $result = Measure-BinaryEntropy $file -Offset 5 -BlockSize $_
        $ours = @($result.Entropy) + $result.Blocks.Entropy
        $ours.Count | Should -Be $theirs.bits.Count
        (0..($ours.Count - 1)).Where({ [Math]::Abs($ours[$_] - $theirs.bits[$_]) -gt 1e-12 }) | Should -BeNullOrEmpty
        "$($result.Histogram)" | Should -Be "$($theirs.counts)"
    }

    It 'gives <Length> bytes blocks of <Size>, from a file or a pipe' -ForEach @(
        @{ Length = 1; Size = 256 }, @{ Length = 256KB; Size = 256 }, @{ Length = 256KB + 1; Size = 512 }, @{ Length = 4MB; Size = 4096 }
    ) {
        $ofFile = Measure-BinaryEntropy $file -Length $Length
        $ofPipe = Measure-BinaryEntropy (New-Pipe $mixed) -Length $Length
        $ofFile.BlockSize, $ofPipe.BlockSize | Should -Be $Size, $Size
        "$($ofPipe.Blocks) $($ofPipe.Histogram)" | Should -Be "$($ofFile.Blocks) $($ofFile.Histogram)"
    }

    It 'goes by address in an image, and leaves out its gaps' {
        $image = Import-FirmwareImage (Bytes '01 02 03') -Address 0x100 | Edit-FirmwareImage -Bytes (Bytes '07 07') -Offset 0x70000000
        $result = Measure-BinaryEntropy $image -BlockSize 2
        $result.Blocks -join ', ' | Should -Be '0x00000100+2 1.0000, 0x00000102+1 0.0000, 0x70000000+2 0.0000'
        $result.Length | Should -Be 5
    }

    It 'refuses too many blocks, and empty ones' {
        Assert-Error LimitExceeded { Measure-BinaryEntropy $file -BlockSize 2 } '*larger -BlockSize*'
        Assert-Error LimitExceeded { Measure-BinaryEntropy (New-Pipe $mixed) -BlockSize 2 }
        { Measure-BinaryEntropy $file -BlockSize 0 -ErrorAction Stop } | Should -Throw '*BlockSize*'
    }
}

Describe 'The view of an entropy' {
    It 'has a bar for each block, also when it comes from another process' {
        $result = Measure-BinaryEntropy $stairs
        $received = [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($result))
        $expected = @(
            'Entropy: {0} over 2304 bytes' -f $result
            'Blocks: 9 of 256 bytes, 0x00000000 to 0x000008FF'
            -join [char[]] (0x2581..0x2588 + 0x2588)
        )
        Get-ViewLine $result | Should -Be $expected
        Get-ViewLine $received | Should -Be $expected
    }

    It 'fits many blocks into one line of 80 columns' {
        $lines = Get-ViewLine (Measure-BinaryEntropy $mixed)
        $lines.Count | Should -Be 3
        $lines[2] | Should -Match '^(?=.{64}$)\u2588{10}.\u2581{17}.\u2588+$'
    }
}

Describe 'Measure-BinaryEntropy -Svg' {
    BeforeEach { $svg = Join-Path (New-TestFolder) 'plot.svg' }

    It 'plots the blocks between labelled axes' {
        (Measure-BinaryEntropy $stairs -Offset 1792 -Svg $svg).Length | Should -Be 512
        $plot = ([xml] [IO.File]::ReadAllText($svg)).svg
        $plot.path.Where({ $_.GetAttribute('id') -eq 'blocks' }).d -replace '\s+', ' ' | Should -Be 'M70 316 V92H460 V60H850 V316Z'
        $plot.text.InnerText -join '|' | Should -BeLike '*|8|Entropy (bits per byte)|Offset|0x700|0x780|0x800|0x880|0x900'
    }

    It 'escapes the path' {
        $odd = if ($IsLinux) { "<$([char] 27)" } else { '' }
        $null = Measure-BinaryEntropy -LiteralPath (New-TestFile '' "a&'$odd.bin") -Svg $svg
        ([xml] [IO.File]::ReadAllText($svg)).svg.title | Should -BeLike "*a&'$($odd -replace '\x1b', '\x1b').bin"
    }

    It 'replaces a file, even its input, only with -Force' {
        $path = New-TestFile '01 02'
        Assert-Error IOError { Measure-BinaryEntropy $path -Svg $path } '*-Force*'
        Get-FileHex $path | Should -Be '01 02'
        (Measure-BinaryEntropy $path -Svg $path -Force).Entropy | Should -Be 1
        [IO.File]::ReadAllText($path) | Should -BeLike '<svg*'
    }

    It 'writes nothing for several inputs, or with -WhatIf' {
        Assert-Error InvalidArgument { Measure-BinaryEntropy $file, $file -Svg $svg } '*one input*'
        $null = Measure-BinaryEntropy $stairs -Svg $svg -WhatIf
        $svg | Should -Not -Exist
    }
}
