BeforeAll {
    . "$PSScriptRoot/Support/Data.ps1"

    $pair = [ordered]@{ A = 'Byte'; B = 'UInt16' }
    $list = [ordered]@{ Count = 'Byte'; Items = @{ Type = $pair; Count = 'Count' } }
}

Describe 'Write-BinaryRecord' {
    It 'takes <Name>, and fills in the count' -ForEach @(
        @{ Name = 'hashtables'; Value = @{ Items = @{ A = 1; B = 2 }, @{ a = 3; b = 4 } } }
        @{ Name = 'objects with other properties too'; Value = [pscustomobject]@{ Note = 'x'; Items = [pscustomobject]@{ A = 1; B = 2 }, [pscustomobject]@{ A = 3; B = 4 } } }
        @{ Name = 'a list'; Value = @{ Items = [Collections.Generic.List[hashtable]] (@{ A = 1; B = 2 }, @{ A = 3; B = 4 }) } }
    ) {
        Hex (Write-BinaryRecord $list $Value) | Should -Be '02 01 02 00 03 04 00'
    }

    It 'takes any object by its properties, in a nested record too' {
        $version = [ordered]@{ Major = 'Byte'; Minor = 'Byte' }
        Hex (Write-BinaryRecord $version ([version] '1.2')) | Should -Be '01 02'
        Hex (Write-BinaryRecord ([ordered]@{ V = $version; More = @{ Type = $version; Count = 1 } }) @{ V = [version] '1.2'; More = @([version] '3.4') }) | Should -Be '01 02 03 04'
    }

    It 'writes piped records one after another, to a file, a stream or an array' {
        $file = Join-Path (New-TestFolder) 'out.bin'
        Read-BinaryRecord $pair (Bytes '01 02 00 03 04 00') -All | Write-BinaryRecord $pair -Path $file -Endian Big
        Write-BinaryRecord $pair @{ A = 5; B = 6 } -Path $file -Append
        Write-BinaryRecord $pair @{ A = 7; B = 8 } -Path $file -Append -WhatIf
        Get-FileHex $file | Should -Be '01 00 02 03 00 04 05 06 00'

        $stream, $buffer = (Open-BinaryStream -Endian Big), [byte[]]::new(4)
        Write-BinaryRecord $pair @{ A = 1; B = 2 } -Stream $stream
        Write-BinaryRecord $pair @{ A = 1; B = 2 } -Buffer $buffer -Offset 1
        (Hex $stream.ToArray()), (Hex $buffer) | Should -Be '01 00 02', '00 01 02 00'
    }

    It 'writes zeros for padding and up to an Offset, but not over existing data' {
        $layout = [ordered]@{ _ = 'Bytes[1]'; A = 'Byte'; B = @{ Type = 'Byte'; Offset = 4 } }
        Hex (Write-BinaryRecord $layout @{ A = 1; B = 2 }, @{ A = 3; B = 4 }) | Should -Be '00 01 00 00 02 00 03 00 00 04'
        Assert-Error InvalidArgument { Write-BinaryRecord $layout @{ A = 1; B = 2 } -Buffer ([byte[]]::new(5)) } '*steps over bytes*'
    }

    It 'stores nothing after <Message>' -ForEach @(
        @{ Id = 'InvalidArgument'; Value = @{ Items = @{ A = 1 } }; Message = '*Items?0?.B*no value*' }
        @{ Id = 'InvalidArgument'; Value = @{ Itmes = @() }; Message = '*Did you mean*Items*' }
        @{ Id = 'InvalidArgument'; Value = @{ Items = 5 }; Message = '*field Items*hashtable*' }
        @{ Id = 'ValueOutOfRange'; Value = @{ Count = 2; Items = @{ A = 1; B = 2 } }; Message = '*count is 2*1 element*' }
        @{ Id = 'ValueOutOfRange'; Value = @{ Items = @{ A = 256; B = 2 } }; Message = '*Items?0?.A*' }
    ) {
        $file = New-TestFile 'AA'
        Assert-Error $Id { Write-BinaryRecord $list @{ Items = @() }, $Value -Path $file -Offset 0 } $Message
        Get-FileHex $file | Should -Be 'AA'
    }
}

Describe 'Write-BinaryRecord with a .ksy file' {
    BeforeDiscovery {
        function Test-Missing([string] $Name) { -not (Get-Command $Name -CommandType Application -ErrorAction Ignore) }
    }

    BeforeAll {
        $head = '89504E470D0A1A0A' + '0000000D49484452000000010000000108000000003A7E9B55'
        $title = '00000008744558745469746C65004869FF0FA77D'
        $tail = '0000000A49444154789C636000000002000148AFA471' + '0000000049454E44AE426082'

        function New-TitledPng {
            $read = Read-BinaryRecord png (Bytes "$head$tail")
            $text = @{ Type = 'tEXt'; Data = @{ Keyword = 'Title'; Text = 'Hi' } }
            Write-BinaryRecord png @{ Chunks = $read.Chunks[0], $text, $read.Chunks[1], @{ Type = 'IEND'; Length = 0 } }
        }

        function New-Wav {
            $format = @{ FormatTag = 'Pcm'; Channels = 1; SamplesPerSec = 8000; AvgBytesPerSec = 8000; BlockAlign = 1; BitsPerSample = 8 }
            $chunks = @{ Id = 'fmt '; Size = 16 }, @{ Id = 'data'; Data = '01 02 03' }
            Write-BinaryRecord wav @{ Id = 'RIFF'; Chunks = $chunks; Fmt = $format }
        }

        function New-Midi {
            $events = @(
                @{ DeltaTime = 200; HasStatus = $true; StatusType = 1; StatusChannel = 0; Key = 60; Velocity = 64 }
                @{ DeltaTime = 0; HasStatus = $true; StatusType = 7; StatusChannel = 15; MetaType = 'TrackName'; Text = 'Hi' }
                @{ DeltaTime = 0; HasStatus = $true; StatusType = 7; StatusChannel = 15; MetaType = 'EndOfTrack' }
            )
            $header = @{ Format = 0; Division = @{ IsSmpte = $false; TicksPerQuarterNote = 96 } }
            Write-BinaryRecord midi @{ Header = $header; Tracks = @(@{ Type = 'MTrk'; Events = $events }) }
        }
    }

    It 'writes several records, each with its own size' {
        $layout = New-KsyFile 'seq: [{id: n, type: u1}, {id: body, size: n}]'
        Hex (Write-BinaryRecord $layout @{ Body = 'AA' }, ([pscustomobject]@{ Body = 'BB CC' })) | Should -Be '01 AA 02 BB CC'
    }

    It 'gives back the bytes of a record that was read' {
        Hex (Write-BinaryRecord png (Read-BinaryRecord png (Bytes "$head$title$tail"))) | Should -Be (Hex (Bytes "$head$title$tail"))
    }

    It 'follows a change to an array of a record that was read' {
        $layout = Get-BinaryLayout (New-KsyFile 'seq: [{id: n, type: u1}, {id: body, size: n}]')
        $record = Read-BinaryRecord $layout (Bytes '02 AA BB')
        $record.Body[1] = 0xCC
        Hex (Write-BinaryRecord $layout $record) | Should -Be '02 AA CC'
    }

    It 'mixes chunks that were read with hashtables' {
        Hex (New-TitledPng) | Should -Be (Hex (Bytes "$head$title$tail"))
    }

    It 'writes a PNG that pngcheck accepts (needs pngcheck)' -Skip:(Test-Missing pngcheck) {
        pngcheck (New-TestFile (Hex (New-TitledPng))) | Should -BeLike 'OK:*'
    }

    It 'fills in the sizes and the pad byte of a WAV file' {
        $format = '666D7420' + '10000000' + '01000100401F0000401F000001000800'
        Hex (New-Wav) | Should -Be (Hex (Bytes ('52494646' + '28000000' + '57415645' + $format + '64617461' + '03000000' + '01020300')))
    }

    It 'writes a WAV file that Python reads (needs python3)' -Skip:($env:OS -eq 'Windows_NT' -or (Test-Missing python3)) {
        $script = 'import sys, wave; w = wave.open(sys.argv[1]); print(w.getframerate(), w.readframes(9).hex())'
        python3 -c $script (New-TestFile (Hex (New-Wav))) | Should -Be '8000 010203'
    }

    It 'fills in the lengths and the count of tracks of a MIDI file' {
        $track = '4D54726B' + '0000000F' + '8148903C40' + '00FF03024869' + '00FF2F00'
        Hex (New-Midi) | Should -Be (Hex (Bytes ('4D546864' + '00000006' + '000000010060' + $track)))
    }

    It 'writes a MIDI file that midicsv reads (needs midicsv)' -Skip:(Test-Missing midicsv) {
        midicsv (New-TestFile (Hex (New-Midi))) | Should -Contain '1, 200, Note_on_c, 0, 60, 64'
    }
}
