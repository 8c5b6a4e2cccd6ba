using System;
using System.IO;
using System.Management.Automation;
using System.Runtime.InteropServices;
using System.Threading;
using System.Threading.Tasks;

namespace BinaryTools.Bench;

public static class Baselines
{
    private const int Step = 256 << 10;

    /// <summary>Reads a file and does nothing with it, into buffers that start a page, which is the kernel's best case.</summary>
    public static long PlainRead(string path, int threads)
    {
        using var file = File.OpenHandle(path);
        long next = 0;
        long total = 0;
        Parallel.For(0, threads, _ =>
        {
            byte[] pinned = GC.AllocateArray<byte>(Step + 4096, pinned: true);
            Span<byte> buffer = pinned.AsSpan((int)(-Marshal.UnsafeAddrOfPinnedArrayElement(pinned, 0) & 4095), Step);
            while (RandomAccess.Read(file, buffer, Interlocked.Add(ref next, Step) - Step) is > 0 and int count)
            {
                Interlocked.Add(ref total, count);
            }
        });
        return total;
    }

    /// <summary>Counts the packets of a little-endian pcap by stepping over them.</summary>
    public static long CountPackets(string path)
    {
        using var file = new BinaryReader(File.OpenRead(path));
        long length = file.BaseStream.Length;
        long count = 0;
        for (long start = 24; start < length; count++)
        {
            file.BaseStream.Position = start + 8;
            start += 16 + file.ReadUInt32();
        }

        return count;
    }
}

/// <summary>The parameters of Read-BinaryValue, and no work.</summary>
[Cmdlet(VerbsCommunications.Read, "Nothing")]
public sealed class ReadNothingCommand : PSCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    public string[] Type { get; set; }

    [Parameter(Position = 1, ValueFromPipeline = true)]
    [Alias("Stream")]
    public PSObject InputObject { get; set; }

    [Parameter(ValueFromPipelineByPropertyName = true)]
    public long Offset { get; set; }

    [Parameter]
    public long BitOffset { get; set; }

    [Parameter]
    public System.DayOfWeek Endian { get; set; }

    [Parameter]
    public PSObject Encoding { get; set; }

    [Parameter]
    public long Count { get; set; }

    [Parameter]
    public string[] Path { get; set; }

    [Parameter]
    [Alias("PSPath")]
    public string[] LiteralPath { get; set; }

    protected override void ProcessRecord() => WriteObject(0u);
}

/// <summary>Writes that many objects, and does no other work.</summary>
[Cmdlet(VerbsCommunications.Write, "Nothing")]
public sealed class WriteNothingCommand : PSCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    public long Count { get; set; }

    protected override void ProcessRecord()
    {
        for (long done = 0; done < Count; done++)
        {
            WriteObject(new Version());
        }
    }
}
