//! What the fuzz targets check: no input panics, the way in which a stream is cut changes nothing,
//! and whatever is read survives being written and read again.

use std::io::{Cursor, Read, Write};
use std::num::Wrapping;
use std::sync::LazyLock;

use gfmat::io::{self, Format, Inputs, Object, Program, ReadOptions, Word};
use gfmat::{Gf, Matrix, Result, Rng};

static FIELDS: LazyLock<[Gf; 4]> = LazyLock::new(|| [2, 5, 9, 257].map(|q| Gf::new(q).unwrap()));

static GENERATORS: LazyLock<[Matrix; 2]> = LazyLock::new(|| {
    let mut rng = Rng::new(1);
    [0; 2].map(|_| Matrix::random_invertible(&FIELDS[1], 2, &mut rng).unwrap())
});

/// Delivers three bytes at a time.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let len = buffer.len().min(3);
        self.0.read(&mut buffer[..len])
    }
}

fn objects(reader: impl Read, options: &ReadOptions) -> Result<Vec<Object>> {
    let mut inputs = Inputs::new(options);
    inputs.read_from(reader, "input")?;
    inputs.into_objects()
}

fn is_small(object: &Object) -> bool {
    match object {
        Object::Matrix(a) => a.rows().max(a.cols()) <= 100 && a.field().order() <= 1 << 12,
        _ => false,
    }
}

/// The length of the data chooses the caller's field, or none, and the format to write.
pub fn matrices(data: &[u8], format: Option<Format>) {
    let options = FIELDS
        .get(data.len() % 7)
        .map_or_else(ReadOptions::new, |field| ReadOptions::new().field(field));
    let options = format.map_or(options.clone(), |format| options.format(format));
    let Ok(found) = objects(data, &options) else { return };
    if found.len() > 10 || !found.iter().all(is_small) {
        return;
    }
    assert_eq!(objects(Trickle(data), &options).as_ref(), Ok(&found));
    let (Object::Matrix(a), mut copy) = (&found[0], Vec::new()) else { return };
    if io::write_to(&mut copy, a, Format::WRITABLE[data.len() % Format::WRITABLE.len()]).is_ok() {
        let back = io::read_from(&copy[..], "copy", &ReadOptions::new().field(a.field()));
        assert_eq!(back.as_deref(), Ok(std::slice::from_ref(a)));
    }
}

/// Naming the format would pass by the choice of packing.
pub fn c_meataxe(data: &[u8]) {
    if matches!(data, [_, _, 0, 0, ..] | [_, 0xff, 0xff, 0xff, ..]) {
        matrices(data, None);
    }
}

/// No mutation survives a checksum, so both are added here. The data is the first 48 bytes of a
/// header, and then the blocks.
pub fn meataxe64(data: &[u8]) {
    let Some((header, blocks)) = data.split_first_chunk::<48>() else { return };
    let mut file = [&header[..], &checksum(&[&header[..], &[0x5a; 16]].concat()), blocks].concat();
    file.resize(file.len().next_multiple_of(64), 0);
    file.extend([&20u64.to_le_bytes()[..], &checksum(&file), &[0; 40]].concat());
    matrices(&file, Some(Format::Meataxe64));
}

fn checksum(blocks: &[u8]) -> Vec<u8> {
    let start = (Wrapping(0x1234_1234_1234_1234_u64), Wrapping(0x0123_4567_89ab_cdef_u64));
    let mut lanes = [start; 4];
    for (i, &word) in blocks.as_chunks().0.iter().enumerate() {
        let (x, (p, q)) = (u64::from_le_bytes(word), &mut lanes[i % 4]);
        *q += x.rotate_left(43).wrapping_add(0x3141_5926_5358_9793);
        *p = (*p ^ Wrapping(x)) + *q;
        *q += p.0.rotate_left(27);
        *p ^= *q;
    }
    let [(p0, q0), (p1, q1), (p2, q2), (p3, q3)] = lanes;
    let sums = [[(5, p0), (11, p2), (19, q1), (29, q3)], [(7, p1), (13, p3), (17, q0), (23, q2)]];
    let sum = |terms: [(u64, Wrapping<u64>); 4]| terms.map(|(c, x)| Wrapping(c) * x).iter().sum();
    sums.map(sum).map(|Wrapping::<u64>(sum)| sum.to_le_bytes()).concat()
}

/// No mutation of a member survives its checksum, so data that is no archive is packed into one.
/// It is cut at each `@@` into members, of which each starts with a line that has its name.
pub fn npz(data: &[u8]) {
    if data.starts_with(b"PK") {
        return matrices(data, Some(Format::Npz));
    }
    let (mut archive, mut rest) = (zip::ZipWriter::new(Cursor::new(Vec::new())), data);
    while let Some(line) = rest.iter().position(|&byte| byte == b'\n') {
        let (name, body) = (String::from_utf8_lossy(&rest[..line]), &rest[line + 1..]);
        let end = body.windows(2).position(|pair| pair == b"@@").unwrap_or(body.len());
        if archive
            .start_file(format!("{name}.npy"), zip::write::SimpleFileOptions::default())
            .is_err()
        {
            return;
        }
        archive.write_all(&body[..end]).unwrap();
        rest = body.get(end + 2..).unwrap_or_default();
    }
    matrices(archive.finish().unwrap().get_ref(), Some(Format::Npz));
}

/// A word that can be evaluated has the same value in brackets.
pub fn word(data: &[u8]) {
    let value = |text: &str| text.parse::<Word>()?.evaluate(&*GENERATORS);
    let text = String::from_utf8_lossy(data);
    if let (Ok(a), Ok(b)) = (value(&text), value(&format!("1({text})+0"))) {
        assert_eq!(a, b);
    }
}

pub fn program(data: &[u8]) {
    let Ok(program) = Program::read_from(data, "input") else { return };
    let inputs: Vec<_> = GENERATORS.iter().cycle().take(program.inputs().min(9)).cloned().collect();
    if let Ok(outputs) = program.apply(&inputs) {
        assert_eq!(outputs.len(), program.outputs());
    }
}
