BeforeAll {
    . "$PSScriptRoot/Support/Data.ps1"

    function Get-Completion([string] $Typed) { (TabExpansion2 $Typed $Typed.Length).CompletionMatches.CompletionText }

    $pair = [ordered]@{ A = 'Byte'; B = 'UInt16' }
    $list = [ordered]@{ Count = 'Byte'; Items = @{ Type = $pair; Count = 'Count' } }
    $tree = New-KsyFile @'
meta: {id: tree, title: A tree}
seq:
  - {id: num_leaves, type: u1}
  - {id: leaves, type: leaf, repeat: expr, repeat-expr: num_leaves}
  - {id: extra, type: u1, if: num_leaves > 5}
instances:
  last_byte: {pos: _io.size - 1, type: u1}
types:
  leaf:
    seq: [{id: name, type: str, size: 1, encoding: ASCII}]
    instances: {owner: {value: _parent}, siblings: {value: _parent.leaves}, stream: {value: _io}}
'@
}

Describe 'An inline layout' {
    It 'gives an object with a typed property for each field, and none for padding' {
        $layout = [ordered]@{ Magic = 'String[2]'; Flags = 'UInt3'; _ = 'UInt5'; N = [byte]; Items = 'UInt16BE[N]'; Rest = 'Bytes[*]' }
        $record = Read-BinaryRecord $layout (Bytes '4C 48 FD 02 00 01 00 02 AA')
        $record.PSObject.Properties.Name | Should -Be Magic, Flags, N, Items, Rest
        $record.Magic, $record.Flags, $record.Items.GetType().Name, "$($record.Items)", (Hex $record.Rest) | Should -Be 'LH', 5, 'UInt16[]', '1 2', 'AA'
    }

    It 'takes a Count that is <Name>' -ForEach @(
        @{ Name = 'a number'; Count = 1; Expected = '7' }
        @{ Name = 'a field of a nested record'; Count = 'Head.N'; Expected = '7 8' }
        @{ Name = 'an expression'; Count = 'Head.N * 2 - 1'; Expected = '7 8 9' }
        @{ Name = 'all the rest'; Count = '*'; Expected = '7 8 9 10' }
    ) {
        $layout = [ordered]@{ Head = [ordered]@{ N = 'Byte' }; Items = @{ Type = 'Int8'; Count = $Count } }
        "$((Read-BinaryRecord $layout (Bytes '02 07 08 09 0A')).Items)" | Should -Be $Expected
    }

    It 'counts an Offset from the start of the record, and goes on from there' {
        $layout = [ordered]@{ At = 'Byte'; Far = @{ Type = 'Byte'; Offset = 'At' }; Next = 'Byte' }
        Read-BinaryRecord $layout (Bytes 'FF 02 00 07 08') -Offset 1 -Field Far, Next | Should -Be 7, 8
    }

    It 'names numbers with an Enum, and keeps unknown ones' {
        $layout = [ordered]@{ A = @{ Type = 'Byte[2]'; Enum = @{ 1 = 'One' } }; B = @{ Type = 'Byte'; Enum = @{ Two = 2 } }; C = @{ Type = 'Byte'; Enum = [DayOfWeek] } }
        $record = Read-BinaryRecord $layout (Bytes '01 09 02 05')
        "$($record.A) $($record.B) $($record.C)" | Should -BeExactly 'One 9 Two Friday'
        $record.B -eq 'two' | Should -BeTrue
        Hex (Write-BinaryRecord $layout @{ A = 'One', 9; B = 'two'; C = [DayOfWeek]::Friday }) | Should -Be '01 09 02 05'
    }

    It 'checks what it Expects, and writes that unasked' {
        $layout = [ordered]@{ N = 'Byte'; _magic = @{ Type = 'Bytes[2]'; Expect = 'CA FE' }; Tag = @{ Type = 'String[1]'; Expect = 'A' } }
        Hex (Write-BinaryRecord $layout @{ N = 1 }) | Should -Be '01 CA FE 41'
        Assert-Error InvalidData { Read-BinaryRecord $layout (Bytes '01 CA FF 41') } '*field _magic, offset 1: Expected CA FE, found CA FF.'
        Assert-Error ValueOutOfRange { Write-BinaryRecord $layout @{ N = 1; Tag = 'B' } } '*Tag*expects*'
    }

    It 'follows -Endian and -Encoding unless a field has its own' {
        $layout = [ordered]@{ A = 'UInt16'; B = 'UInt16LE'; C = 'String[1]'; D = @{ Type = 'String[2]'; Encoding = 'utf-16le' } }
        Read-BinaryRecord $layout (Bytes '00 01 02 00 E9 41 00') -Endian Big -Encoding latin1 -Field A, B, C, D | Should -Be 1, 2, "$([char] 0xE9)", 'A'
    }

    It 'is refused with <Message>' -ForEach @(
        @{ Layout = @{ A = 'Byte' }; Message = '*Write ?ordered?@*' }
        @{ Layout = [ordered]@{}; Message = '*at least one field*' }
        @{ Layout = [ordered]@{ A = [ordered]@{ B = 'Uint16x' } }; Message = "*'A.B'*UInt16*" }
        @{ Layout = [ordered]@{ A = 'Byte[B]'; B = 'Byte' }; Message = "*field 'A'*" }
        @{ Layout = [ordered]@{ A = @{ Type = 'Byte'; Cuont = 2 } }; Message = '*Did you mean*Count*' }
        @{ Layout = [ordered]@{ A = @{ Type = 'Byte'; Count = -1 } }; Message = '*cannot be -1*' }
        @{ Layout = [ordered]@{ A = @{ Type = 'Single'; Enum = @{ X = 1 } } }; Message = '*Only an integer*' }
        @{ Layout = [ordered]@{ A = 5 }; Message = '*A field is a type*' }
        @{ Layout = [ordered]@{ GetType = 'Byte' }; Message = '*Choose another*' }
        @{ Layout = 'pgn'; Message = '*Did you mean*png*' }
        @{ Layout = [byte[]] (1, 2); Message = '*comes before the data*' }
    ) {
        Assert-Error InvalidLayout { Read-BinaryRecord $Layout (Bytes '00 00') } $Message
    }

    It 'cannot contain itself' {
        $layout = [ordered]@{}
        $layout.A = $layout
        Assert-Error LimitExceeded { Read-BinaryRecord $layout (Bytes '00') }
    }
}

Describe 'Read-BinaryRecord' {
    It 'reads -All or -Count records from <Name>' -ForEach @(
        @{ Name = 'an array'; Open = { Bytes $args[0] } }
        @{ Name = 'a file'; Open = { New-TestFile $args[0] } }
        @{ Name = 'a stream'; Open = { [IO.MemoryStream]::new((Bytes $args[0])) } }
        @{ Name = 'a pipe'; Open = { New-ForwardStream (Bytes $args[0]) } }
    ) {
        $data = '01 02 00 03 04 00 05 06 00'
        (Read-BinaryRecord $pair (& $Open $data) -All).B | Should -Be 2, 4, 6
        (Read-BinaryRecord $pair (& $Open $data) -Offset 3 -Count 2).A | Should -Be 3, 5
        Read-BinaryRecord $pair (& $Open '') -All | Should -BeNullOrEmpty
        Read-BinaryRecord $tree (& $Open '01 41 07') -Field 'Leaves[0].Name', LastByte | Should -Be 'A', 7

        Read-BinaryRecord $pair (& $Open "$data 07") -All -Field A -ErrorVariable failure -ErrorAction SilentlyContinue | Should -Be 1, 3, 5
        $failure[0].FullyQualifiedErrorId | Should -BeLike 'EndOfData*'
    }

    It 'moves a stream past what it read, and not at all when it fails' {
        $stream = Open-BinaryStream (Bytes '01 00 02 03 04') -Endian Big
        (Read-BinaryRecord $pair $stream).B | Should -Be 2
        Assert-Error EndOfData { Read-BinaryRecord $pair $stream }
        $stream.Position | Should -Be 3
    }

    It 'takes spare bits after the last record for filling' {
        Read-BinaryRecord ([ordered]@{ A = 'UInt3' }) (Bytes '29') -All -Endian Big -Field A | Should -Be 1, 2
    }

    It 'closes the file when the pipeline stops early' {
        $file = New-SparseFile 1GB
        (Read-BinaryRecord $pair $file -All | Select-Object -First 2).B | Should -Be 0, 0
        Test-Closed $file | Should -BeTrue
    }

    It 'checks a count against the data before it reads' {
        Assert-Error EndOfData { Read-BinaryRecord ([ordered]@{ N = 'UInt32'; Items = @{ Type = $pair; Count = 'N' } }) (Bytes 'FF FF FF FF 00') } '*field Items*'
    }

    It 'gives one object for each -Field, in either spelling' {
        $values = Read-BinaryRecord $tree (Bytes '02 41 42') -Field num_leaves, 'Leaves[-1].Name', Extra, 'Leaves[7]', 'NumLeaves * 2', Leaves
        $values.Count | Should -Be 6
        $values[0..4] | Should -Be 2, 'B', $null, $null, 4
        Read-BinaryRecord $tree (Bytes '02 41 42') -Field 'Leaves[*].Name' | Should -Be 'A', 'B'
    }

    It 'refuses a misspelt field before it opens the data, and switches that conflict' {
        Assert-Error InvalidArgument { Read-BinaryRecord $tree missing.bin -Field NumLeafs } '*NumLeaves*'
        Assert-Error InvalidArgument { Read-BinaryRecord $pair (Bytes '00') -All -Count 2 }
        Assert-Error InvalidArgument { Read-BinaryRecord $pair (Bytes '00') -Map -Field A }
    }

    It 'maps fields to the bit' {
        $map = Read-BinaryRecord ([ordered]@{ A = 'UInt3'; B = 'UInt7'; _ = 'UInt6' }) (Bytes '00 FF 00') -Offset 1 -Map
        $map | ForEach-Object { "$($_.Field) $($_.Offset).$($_.BitOffset) $($_.Size) $($_.BitSize) $($_.Type) $($_.Value)" } |
            Should -Be 'A 1.0 1 3 UInt3 7', 'B 1.3 2 7 UInt7 31', '_ 2.2 1 6 UInt6 0'
    }

    It 'maps damaged data as far as it goes, and then reports it' {
        $map = Read-BinaryRecord $list (Bytes '02 01 02 00 03') -Map -ErrorVariable failure -ErrorAction SilentlyContinue
        $map.Field | Should -Be Count, Items, 'Items[0]', 'Items[0].A', 'Items[0].B', 'Items[1]', 'Items[1].A'
        "$($failure[0])" | Should -BeLike '*field Items?1?.B, offset 5*'
        $map | Out-String | Should -Match 'Items\[1\]\.A +3'
    }
}

Describe 'A field that is read late' {
    It 'comes from a file that is not kept open' {
        $file = New-TestFile '00 07'
        $record = Read-BinaryRecord $tree $file
        Test-Closed $file | Should -BeTrue
        $record.LastByte | Should -Be 7
        Test-Closed $file | Should -BeTrue
    }

    It 'fails once the file has <Name>' -ForEach @(
        @{ Name = 'changed'; Change = { [IO.File]::WriteAllBytes($args[0], [byte[]] (0, 8, 9)) } }
        @{ Name = 'gone'; Change = { [IO.File]::Delete($args[0]) } }
    ) {
        $file = New-TestFile '00 07'
        $record = Read-BinaryRecord $tree $file
        & $Change $file
        $record.LastByte | Should -BeNullOrEmpty
        $record | Out-String -Width 300 | Should -Match 'LastByte *: \(IOError.*has changed or gone'
    }

    It 'leaves a stream where it is' {
        $stream = [IO.MemoryStream]::new((Bytes '00 07 08'))
        $record = Read-BinaryRecord $tree $stream
        $record.LastByte, $stream.Position | Should -Be 8, 1
    }

    It 'takes nothing more from a pipe once its command has ended' {
        $pipe = New-ForwardStream (Bytes '00 07')
        $record = Read-BinaryRecord $tree $pipe
        $record.LastByte | Should -BeNullOrEmpty
        $record | Out-String -Width 300 | Should -Match '(?s)LastByte *: \(WrongMode.*-Field'
        $pipe.ReadByte() | Should -Be 7
    }

    It 'costs nothing when it is too large to be read at all' {
        $file = New-SparseFile 5GB
        $layout = [ordered]@{ Head = 'UInt32'; Body = 'Bytes[*]' }
        Read-BinaryRecord $layout $file | Out-String | Should -Match 'Body : \(large'
        (Read-BinaryRecord $layout $file -Map).Size | Should -Be 4, (5GB - 4)
        Assert-Error LimitExceeded { Read-BinaryRecord $layout $file -Field Body } '*field Body*'
    }
}

Describe 'A record' {
    It 'shows no control character, in a list or a map' {
        $layout = [ordered]@{ Text = 'String[3]'; Inner = [ordered]@{ Text = 'String[3]' }; Many = @{ Type = 'String[3]'; Count = 1 } }
        $data = Bytes '1B 63 07 1B 63 07 1B 63 07'
        foreach ($shown in (Read-BinaryRecord $layout $data | Out-String), (Read-BinaryRecord $layout $data -Map | Out-String)) {
            $shown | Should -Match 'Many'
            $shown | Should -Not -Match '\x1Bc|\x07'
        }
    }

    It 'goes to JSON without the fields that point to other records' {
        Read-BinaryRecord $tree (Bytes '02 41 42') | ConvertTo-Json -Depth 50 -Compress |
            Should -BeExactly '{"NumLeaves":2,"Leaves":[{"Name":"A"},{"Name":"B"}],"Extra":null,"LastByte":66}'
    }

    It 'goes to JSON along pointers, until one leads back to a record that holds it' {
        $file = Join-Path (New-TestFolder) 'ring.ksy'
        Set-Content $file '{seq: [{id: to, type: u1}], meta: {id: ring}, instances: {next: {pos: to, type: ring}}}'
        $ring = Read-BinaryRecord $file (Bytes '01 00')
        $ring | ConvertTo-Json -Depth 50 -Compress | Should -BeExactly '{"To":1,"Next":{"To":0,"Next":{"To":1}}}'
        $ring.Next.Next.Next.To | Should -Be 0
    }

    It 'goes to JSON through the same bytes again, if the arguments differ' {
        $file = Join-Path (New-TestFolder) 'steps.ksy'
        Set-Content $file '{meta: {id: steps}, seq: [{id: a, type: step(2)}], types: {step: {
            params: [{id: n, type: u1}], instances: {next: {pos: 0, type: step(n - 1), if: n > 0}}}}}'
        Read-BinaryRecord $file (Bytes '00') | ConvertTo-Json -Depth 50 -Compress |
            Should -BeExactly '{"A":{"N":2,"Next":{"N":1,"Next":{"N":0,"Next":null}}}}'
    }

    It 'goes to CSV, with another record as its summary' {
        $file = Join-Path (New-TestFolder) 'leaves.csv'
        Read-BinaryRecord $tree (Bytes '02 41 42') -Field 'Leaves[*]' | Export-Csv $file -NoTypeInformation
        $rows = Import-Csv $file
        $rows.Name | Should -Be 'A', 'B'
        $rows[0].Owner | Should -Be '{NumLeaves=2; Leaves=(2 elements)}'
    }

    It 'keeps its fields through remoting, and can be written again' {
        $copy = [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize((Read-BinaryRecord $list (Bytes '01 02 03 00')), 3))
        $copy.Items[0].B | Should -Be 3
        Hex (Write-BinaryRecord $list $copy) | Should -Be '01 02 03 00'
    }
}

Describe 'Get-BinaryLayout' {
    It 'loads a file or a table for reuse' {
        $file = New-KsyFile 'seq: [{id: first_one, type: u1}]'
        $layout = Get-BinaryLayout $file
        Remove-Item $file
        $layout.Name, $layout.Path, "$($layout.Fields)" | Should -Be 'format', $file, 'FirstOne'
        Read-BinaryRecord $layout (Bytes '07') -Field FirstOne | Should -Be 7
        Hex (Write-BinaryRecord (Get-BinaryLayout $pair) @{ A = 1; B = 2 }) | Should -Be '01 02 00'
    }

    It 'loads every file that a wildcard matches, and goes on after a bad one' {
        $folder = New-TestFolder
        $null = New-KsyFile 'sqe: []' 'a.ksy' $folder
        $null = New-KsyFile 'seq: []' 'b.ksy' $folder
        (Get-BinaryLayout "$folder/*.ksy" -ErrorVariable failure -ErrorAction SilentlyContinue).Name | Should -Be 'b'
        "$($failure[0])" | Should -BeLike '*a.ksy: line 1, column 1*'
    }

    It 'looks for absolute imports in -ImportPath' {
        $library = Split-Path (New-KsyFile 'seq: [{id: n, type: u1}]' 'part.ksy')
        $file = New-KsyFile "meta: {imports: [/part]}`nseq: [{id: p, type: part}]"
        Read-BinaryRecord (Get-BinaryLayout $file -ImportPath $library) (Bytes '07') -Field P.N | Should -Be 7
        Assert-Error InvalidLayout { Get-BinaryLayout $file } '*-ImportPath*'
    }

    It 'reports a missing file' {
        Assert-Error PathNotFound { Get-BinaryLayout (Join-Path (New-TestFolder) 'none.ksy') }
    }
}

Describe 'Tab' {
    It 'completes the names of layouts' {
        Get-Completion 'Read-BinaryRecord p' | Should -Be 'pe', 'png'
    }

    It 'completes field paths one step at a time' {
        Get-Completion "Read-BinaryRecord '$tree' x -Field l" | Should -Be "'Leaves[0]'", 'LastByte'
        Get-Completion "Read-BinaryRecord '$tree' x -Field 'Leaves[0].n" | Should -Be "'Leaves[0].Name'"
    }
}
