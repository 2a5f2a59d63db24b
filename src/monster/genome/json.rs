//! Genomes in JSON: a list of angles, or in space of pairs. Whole numbers are written whole.

use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::Number;

use super::genes::{Gene, Genome};

#[derive(Serialize, Deserialize)]
#[serde(untagged, expecting = "an angle, or a pair of them")]
enum JsonGene {
    Flat(Number),
    Pair(Number, Number),
}

fn number(degrees: f64) -> Number {
    let whole = degrees as i32;
    if f64::from(whole) == degrees {
        return whole.into();
    }
    Number::from_f64(degrees).unwrap_or(whole.into())
}

impl Serialize for Genome {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.genes().iter().map(|gene| match gene.twist {
            Some(twist) => JsonGene::Pair(number(gene.angle), number(twist)),
            None => JsonGene::Flat(number(gene.angle)),
        }))
    }
}

impl<'de> Deserialize<'de> for Genome {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let degrees = |number: Number| number.as_f64().unwrap_or(f64::NAN);
        let genes = Vec::deserialize(deserializer)?.into_iter().map(|gene| match gene {
            JsonGene::Flat(angle) => Gene::flat(degrees(angle)),
            JsonGene::Pair(angle, twist) => {
                Gene { angle: degrees(angle), twist: Some(degrees(twist)) }
            }
        });
        Self::from_genes(genes.collect()).map_err(|fault| serde::de::Error::custom(fault.message()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whole_angles_are_written_without_a_point() {
        let genome: Genome = "45/180, -22.5/0".parse().unwrap();
        assert_eq!(serde_json::to_string(&genome).unwrap(), "[[45,180],[-22.5,0]]");
    }
}
