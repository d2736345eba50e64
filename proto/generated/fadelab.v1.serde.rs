impl serde::Serialize for Abandoned {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let len = 0;
        let struct_ser = serializer.serialize_struct("fadelab.v1.Abandoned", len)?;
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for Abandoned {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                            Err(serde::de::Error::unknown_field(value, FIELDS))
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = Abandoned;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.Abandoned")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<Abandoned, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                while map_.next_key::<GeneratedField>()?.is_some() {
                    let _ = map_.next_value::<serde::de::IgnoredAny>()?;
                }
                Ok(Abandoned {
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.Abandoned", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for Awgn {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let len = 0;
        let struct_ser = serializer.serialize_struct("fadelab.v1.Awgn", len)?;
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for Awgn {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                            Err(serde::de::Error::unknown_field(value, FIELDS))
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = Awgn;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.Awgn")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<Awgn, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                while map_.next_key::<GeneratedField>()?.is_some() {
                    let _ = map_.next_value::<serde::de::IgnoredAny>()?;
                }
                Ok(Awgn {
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.Awgn", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for Bec {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.erasure.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.Bec", len)?;
        if let Some(v) = self.erasure.as_ref() {
            struct_ser.serialize_field("erasure", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for Bec {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "erasure",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Erasure,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "erasure" => Ok(GeneratedField::Erasure),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = Bec;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.Bec")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<Bec, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut erasure__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Erasure => {
                            if erasure__.is_some() {
                                return Err(serde::de::Error::duplicate_field("erasure"));
                            }
                            erasure__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                    }
                }
                Ok(Bec {
                    erasure: erasure__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.Bec", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for Ber {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if !self.levels.is_empty() {
            len += 1;
        }
        if self.feedback.is_some() {
            len += 1;
        }
        if self.rounds.is_some() {
            len += 1;
        }
        if self.decoder.is_some() {
            len += 1;
        }
        if self.passes.is_some() {
            len += 1;
        }
        if self.method.is_some() {
            len += 1;
        }
        if self.search_effort.is_some() {
            len += 1;
        }
        if self.stage.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.Ber", len)?;
        if !self.levels.is_empty() {
            struct_ser.serialize_field("levels", &self.levels)?;
        }
        if let Some(v) = self.feedback.as_ref() {
            struct_ser.serialize_field("feedback", v)?;
        }
        if let Some(v) = self.rounds.as_ref() {
            struct_ser.serialize_field("rounds", v)?;
        }
        if let Some(v) = self.decoder.as_ref() {
            struct_ser.serialize_field("decoder", v)?;
        }
        if let Some(v) = self.passes.as_ref() {
            struct_ser.serialize_field("passes", v)?;
        }
        if let Some(v) = self.method.as_ref() {
            struct_ser.serialize_field("method", v)?;
        }
        if let Some(v) = self.search_effort.as_ref() {
            struct_ser.serialize_field("search_effort", v)?;
        }
        if let Some(v) = self.stage.as_ref() {
            struct_ser.serialize_field("stage", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for Ber {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "levels",
            "feedback",
            "rounds",
            "decoder",
            "passes",
            "method",
            "search_effort",
            "searchEffort",
            "stage",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Levels,
            Feedback,
            Rounds,
            Decoder,
            Passes,
            Method,
            SearchEffort,
            Stage,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "levels" => Ok(GeneratedField::Levels),
                            "feedback" => Ok(GeneratedField::Feedback),
                            "rounds" => Ok(GeneratedField::Rounds),
                            "decoder" => Ok(GeneratedField::Decoder),
                            "passes" => Ok(GeneratedField::Passes),
                            "method" => Ok(GeneratedField::Method),
                            "searchEffort" | "search_effort" => Ok(GeneratedField::SearchEffort),
                            "stage" => Ok(GeneratedField::Stage),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = Ber;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.Ber")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<Ber, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut levels__ = None;
                let mut feedback__ = None;
                let mut rounds__ = None;
                let mut decoder__ = None;
                let mut passes__ = None;
                let mut method__ = None;
                let mut search_effort__ = None;
                let mut stage__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Levels => {
                            if levels__.is_some() {
                                return Err(serde::de::Error::duplicate_field("levels"));
                            }
                            levels__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Feedback => {
                            if feedback__.is_some() {
                                return Err(serde::de::Error::duplicate_field("feedback"));
                            }
                            feedback__ = map_.next_value()?;
                        }
                        GeneratedField::Rounds => {
                            if rounds__.is_some() {
                                return Err(serde::de::Error::duplicate_field("rounds"));
                            }
                            rounds__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Decoder => {
                            if decoder__.is_some() {
                                return Err(serde::de::Error::duplicate_field("decoder"));
                            }
                            decoder__ = map_.next_value()?;
                        }
                        GeneratedField::Passes => {
                            if passes__.is_some() {
                                return Err(serde::de::Error::duplicate_field("passes"));
                            }
                            passes__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Method => {
                            if method__.is_some() {
                                return Err(serde::de::Error::duplicate_field("method"));
                            }
                            method__ = map_.next_value()?;
                        }
                        GeneratedField::SearchEffort => {
                            if search_effort__.is_some() {
                                return Err(serde::de::Error::duplicate_field("searchEffort"));
                            }
                            search_effort__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Stage => {
                            if stage__.is_some() {
                                return Err(serde::de::Error::duplicate_field("stage"));
                            }
                            stage__ = map_.next_value()?;
                        }
                    }
                }
                Ok(Ber {
                    levels: levels__.unwrap_or_default(),
                    feedback: feedback__,
                    rounds: rounds__,
                    decoder: decoder__,
                    passes: passes__,
                    method: method__,
                    search_effort: search_effort__,
                    stage: stage__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.Ber", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for BinaryWeighted {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.levels.is_some() {
            len += 1;
        }
        if self.repeats.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.BinaryWeighted", len)?;
        if let Some(v) = self.levels.as_ref() {
            struct_ser.serialize_field("levels", v)?;
        }
        if let Some(v) = self.repeats.as_ref() {
            struct_ser.serialize_field("repeats", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for BinaryWeighted {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "levels",
            "repeats",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Levels,
            Repeats,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "levels" => Ok(GeneratedField::Levels),
                            "repeats" => Ok(GeneratedField::Repeats),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = BinaryWeighted;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.BinaryWeighted")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<BinaryWeighted, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut levels__ = None;
                let mut repeats__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Levels => {
                            if levels__.is_some() {
                                return Err(serde::de::Error::duplicate_field("levels"));
                            }
                            levels__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Repeats => {
                            if repeats__.is_some() {
                                return Err(serde::de::Error::duplicate_field("repeats"));
                            }
                            repeats__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                    }
                }
                Ok(BinaryWeighted {
                    levels: levels__,
                    repeats: repeats__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.BinaryWeighted", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for BoundCurve {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if !self.quantity.is_empty() {
            len += 1;
        }
        if !self.esn0_db.is_empty() {
            len += 1;
        }
        if !self.fer.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.BoundCurve", len)?;
        if !self.quantity.is_empty() {
            struct_ser.serialize_field("quantity", &self.quantity)?;
        }
        if !self.esn0_db.is_empty() {
            struct_ser.serialize_field("esn0_db", &self.esn0_db)?;
        }
        if !self.fer.is_empty() {
            struct_ser.serialize_field("fer", &self.fer)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for BoundCurve {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "quantity",
            "esn0_db",
            "fer",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Quantity,
            Esn0Db,
            Fer,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "quantity" => Ok(GeneratedField::Quantity),
                            "esn0_db" => Ok(GeneratedField::Esn0Db),
                            "fer" => Ok(GeneratedField::Fer),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = BoundCurve;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.BoundCurve")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<BoundCurve, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut quantity__ = None;
                let mut esn0_db__ = None;
                let mut fer__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Quantity => {
                            if quantity__.is_some() {
                                return Err(serde::de::Error::duplicate_field("quantity"));
                            }
                            quantity__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Esn0Db => {
                            if esn0_db__.is_some() {
                                return Err(serde::de::Error::duplicate_field("esn0_db"));
                            }
                            esn0_db__ = 
                                Some(map_.next_value::<Vec<::pbjson::private::NumberDeserialize<_>>>()?
                                    .into_iter().map(|x| x.0).collect())
                            ;
                        }
                        GeneratedField::Fer => {
                            if fer__.is_some() {
                                return Err(serde::de::Error::duplicate_field("fer"));
                            }
                            fer__ = 
                                Some(map_.next_value::<Vec<::pbjson::private::NumberDeserialize<_>>>()?
                                    .into_iter().map(|x| x.0).collect())
                            ;
                        }
                    }
                }
                Ok(BoundCurve {
                    quantity: quantity__.unwrap_or_default(),
                    esn0_db: esn0_db__.unwrap_or_default(),
                    fer: fer__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.BoundCurve", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for Bounds {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.rate != 0. {
            len += 1;
        }
        if !self.method.is_empty() {
            len += 1;
        }
        if !self.curves.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.Bounds", len)?;
        if self.rate != 0. {
            struct_ser.serialize_field("rate", &self.rate)?;
        }
        if !self.method.is_empty() {
            struct_ser.serialize_field("method", &self.method)?;
        }
        if !self.curves.is_empty() {
            struct_ser.serialize_field("curves", &self.curves)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for Bounds {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "rate",
            "method",
            "curves",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Rate,
            Method,
            Curves,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "rate" => Ok(GeneratedField::Rate),
                            "method" => Ok(GeneratedField::Method),
                            "curves" => Ok(GeneratedField::Curves),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = Bounds;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.Bounds")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<Bounds, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut rate__ = None;
                let mut method__ = None;
                let mut curves__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Rate => {
                            if rate__.is_some() {
                                return Err(serde::de::Error::duplicate_field("rate"));
                            }
                            rate__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::Method => {
                            if method__.is_some() {
                                return Err(serde::de::Error::duplicate_field("method"));
                            }
                            method__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Curves => {
                            if curves__.is_some() {
                                return Err(serde::de::Error::duplicate_field("curves"));
                            }
                            curves__ = Some(map_.next_value()?);
                        }
                    }
                }
                Ok(Bounds {
                    rate: rate__.unwrap_or_default(),
                    method: method__.unwrap_or_default(),
                    curves: curves__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.Bounds", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for Bsc {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.error.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.Bsc", len)?;
        if let Some(v) = self.error.as_ref() {
            struct_ser.serialize_field("error", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for Bsc {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "error",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Error,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "error" => Ok(GeneratedField::Error),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = Bsc;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.Bsc")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<Bsc, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut error__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Error => {
                            if error__.is_some() {
                                return Err(serde::de::Error::duplicate_field("error"));
                            }
                            error__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                    }
                }
                Ok(Bsc {
                    error: error__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.Bsc", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for CancelJobRequest {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.job != 0 {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.CancelJobRequest", len)?;
        if self.job != 0 {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("job", ToString::to_string(&self.job).as_str())?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for CancelJobRequest {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "job",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Job,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "job" => Ok(GeneratedField::Job),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = CancelJobRequest;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.CancelJobRequest")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<CancelJobRequest, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut job__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Job => {
                            if job__.is_some() {
                                return Err(serde::de::Error::duplicate_field("job"));
                            }
                            job__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                    }
                }
                Ok(CancelJobRequest {
                    job: job__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.CancelJobRequest", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for CancelJobResponse {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.job.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.CancelJobResponse", len)?;
        if let Some(v) = self.job.as_ref() {
            struct_ser.serialize_field("job", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for CancelJobResponse {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "job",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Job,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "job" => Ok(GeneratedField::Job),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = CancelJobResponse;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.CancelJobResponse")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<CancelJobResponse, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut job__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Job => {
                            if job__.is_some() {
                                return Err(serde::de::Error::duplicate_field("job"));
                            }
                            job__ = map_.next_value()?;
                        }
                    }
                }
                Ok(CancelJobResponse {
                    job: job__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.CancelJobResponse", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for CancelStudyRequest {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.study != 0 {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.CancelStudyRequest", len)?;
        if self.study != 0 {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("study", ToString::to_string(&self.study).as_str())?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for CancelStudyRequest {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "study",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Study,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "study" => Ok(GeneratedField::Study),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = CancelStudyRequest;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.CancelStudyRequest")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<CancelStudyRequest, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut study__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Study => {
                            if study__.is_some() {
                                return Err(serde::de::Error::duplicate_field("study"));
                            }
                            study__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                    }
                }
                Ok(CancelStudyRequest {
                    study: study__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.CancelStudyRequest", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for CancelStudyResponse {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.study.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.CancelStudyResponse", len)?;
        if let Some(v) = self.study.as_ref() {
            struct_ser.serialize_field("study", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for CancelStudyResponse {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "study",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Study,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "study" => Ok(GeneratedField::Study),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = CancelStudyResponse;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.CancelStudyResponse")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<CancelStudyResponse, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut study__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Study => {
                            if study__.is_some() {
                                return Err(serde::de::Error::duplicate_field("study"));
                            }
                            study__ = map_.next_value()?;
                        }
                    }
                }
                Ok(CancelStudyResponse {
                    study: study__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.CancelStudyResponse", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for CapacityLimit {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.rate != 0. {
            len += 1;
        }
        if self.esn0_db != 0. {
            len += 1;
        }
        if !self.method.is_empty() {
            len += 1;
        }
        if self.half_width_db.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.CapacityLimit", len)?;
        if self.rate != 0. {
            struct_ser.serialize_field("rate", &self.rate)?;
        }
        if self.esn0_db != 0. {
            struct_ser.serialize_field("esn0_db", &self.esn0_db)?;
        }
        if !self.method.is_empty() {
            struct_ser.serialize_field("method", &self.method)?;
        }
        if let Some(v) = self.half_width_db.as_ref() {
            struct_ser.serialize_field("half_width_db", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for CapacityLimit {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "rate",
            "esn0_db",
            "method",
            "half_width_db",
            "halfWidthDb",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Rate,
            Esn0Db,
            Method,
            HalfWidthDb,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "rate" => Ok(GeneratedField::Rate),
                            "esn0_db" => Ok(GeneratedField::Esn0Db),
                            "method" => Ok(GeneratedField::Method),
                            "halfWidthDb" | "half_width_db" => Ok(GeneratedField::HalfWidthDb),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = CapacityLimit;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.CapacityLimit")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<CapacityLimit, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut rate__ = None;
                let mut esn0_db__ = None;
                let mut method__ = None;
                let mut half_width_db__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Rate => {
                            if rate__.is_some() {
                                return Err(serde::de::Error::duplicate_field("rate"));
                            }
                            rate__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::Esn0Db => {
                            if esn0_db__.is_some() {
                                return Err(serde::de::Error::duplicate_field("esn0_db"));
                            }
                            esn0_db__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::Method => {
                            if method__.is_some() {
                                return Err(serde::de::Error::duplicate_field("method"));
                            }
                            method__ = Some(map_.next_value()?);
                        }
                        GeneratedField::HalfWidthDb => {
                            if half_width_db__.is_some() {
                                return Err(serde::de::Error::duplicate_field("halfWidthDb"));
                            }
                            half_width_db__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                    }
                }
                Ok(CapacityLimit {
                    rate: rate__.unwrap_or_default(),
                    esn0_db: esn0_db__.unwrap_or_default(),
                    method: method__.unwrap_or_default(),
                    half_width_db: half_width_db__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.CapacityLimit", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for Channel {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.gauss_markov.is_some() {
            len += 1;
        }
        if self.markov.is_some() {
            len += 1;
        }
        if self.gilbert_elliott.is_some() {
            len += 1;
        }
        if self.awgn.is_some() {
            len += 1;
        }
        if self.rayleigh.is_some() {
            len += 1;
        }
        if self.clarke.is_some() {
            len += 1;
        }
        if self.rician.is_some() {
            len += 1;
        }
        if self.bsc.is_some() {
            len += 1;
        }
        if self.bec.is_some() {
            len += 1;
        }
        if self.isi.is_some() {
            len += 1;
        }
        if self.phase_noise.is_some() {
            len += 1;
        }
        if self.lmmse.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.Channel", len)?;
        if let Some(v) = self.gauss_markov.as_ref() {
            struct_ser.serialize_field("gauss_markov", v)?;
        }
        if let Some(v) = self.markov.as_ref() {
            struct_ser.serialize_field("markov", v)?;
        }
        if let Some(v) = self.gilbert_elliott.as_ref() {
            struct_ser.serialize_field("gilbert_elliott", v)?;
        }
        if let Some(v) = self.awgn.as_ref() {
            struct_ser.serialize_field("awgn", v)?;
        }
        if let Some(v) = self.rayleigh.as_ref() {
            struct_ser.serialize_field("rayleigh", v)?;
        }
        if let Some(v) = self.clarke.as_ref() {
            struct_ser.serialize_field("clarke", v)?;
        }
        if let Some(v) = self.rician.as_ref() {
            struct_ser.serialize_field("rician", v)?;
        }
        if let Some(v) = self.bsc.as_ref() {
            struct_ser.serialize_field("bsc", v)?;
        }
        if let Some(v) = self.bec.as_ref() {
            struct_ser.serialize_field("bec", v)?;
        }
        if let Some(v) = self.isi.as_ref() {
            struct_ser.serialize_field("isi", v)?;
        }
        if let Some(v) = self.phase_noise.as_ref() {
            struct_ser.serialize_field("phase_noise", v)?;
        }
        if let Some(v) = self.lmmse.as_ref() {
            struct_ser.serialize_field("lmmse", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for Channel {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "gauss_markov",
            "gaussMarkov",
            "markov",
            "gilbert_elliott",
            "gilbertElliott",
            "awgn",
            "rayleigh",
            "clarke",
            "rician",
            "bsc",
            "bec",
            "isi",
            "phase_noise",
            "phaseNoise",
            "lmmse",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            GaussMarkov,
            Markov,
            GilbertElliott,
            Awgn,
            Rayleigh,
            Clarke,
            Rician,
            Bsc,
            Bec,
            Isi,
            PhaseNoise,
            Lmmse,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "gaussMarkov" | "gauss_markov" => Ok(GeneratedField::GaussMarkov),
                            "markov" => Ok(GeneratedField::Markov),
                            "gilbertElliott" | "gilbert_elliott" => Ok(GeneratedField::GilbertElliott),
                            "awgn" => Ok(GeneratedField::Awgn),
                            "rayleigh" => Ok(GeneratedField::Rayleigh),
                            "clarke" => Ok(GeneratedField::Clarke),
                            "rician" => Ok(GeneratedField::Rician),
                            "bsc" => Ok(GeneratedField::Bsc),
                            "bec" => Ok(GeneratedField::Bec),
                            "isi" => Ok(GeneratedField::Isi),
                            "phaseNoise" | "phase_noise" => Ok(GeneratedField::PhaseNoise),
                            "lmmse" => Ok(GeneratedField::Lmmse),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = Channel;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.Channel")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<Channel, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut gauss_markov__ = None;
                let mut markov__ = None;
                let mut gilbert_elliott__ = None;
                let mut awgn__ = None;
                let mut rayleigh__ = None;
                let mut clarke__ = None;
                let mut rician__ = None;
                let mut bsc__ = None;
                let mut bec__ = None;
                let mut isi__ = None;
                let mut phase_noise__ = None;
                let mut lmmse__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::GaussMarkov => {
                            if gauss_markov__.is_some() {
                                return Err(serde::de::Error::duplicate_field("gaussMarkov"));
                            }
                            gauss_markov__ = map_.next_value()?;
                        }
                        GeneratedField::Markov => {
                            if markov__.is_some() {
                                return Err(serde::de::Error::duplicate_field("markov"));
                            }
                            markov__ = map_.next_value()?;
                        }
                        GeneratedField::GilbertElliott => {
                            if gilbert_elliott__.is_some() {
                                return Err(serde::de::Error::duplicate_field("gilbertElliott"));
                            }
                            gilbert_elliott__ = map_.next_value()?;
                        }
                        GeneratedField::Awgn => {
                            if awgn__.is_some() {
                                return Err(serde::de::Error::duplicate_field("awgn"));
                            }
                            awgn__ = map_.next_value()?;
                        }
                        GeneratedField::Rayleigh => {
                            if rayleigh__.is_some() {
                                return Err(serde::de::Error::duplicate_field("rayleigh"));
                            }
                            rayleigh__ = map_.next_value()?;
                        }
                        GeneratedField::Clarke => {
                            if clarke__.is_some() {
                                return Err(serde::de::Error::duplicate_field("clarke"));
                            }
                            clarke__ = map_.next_value()?;
                        }
                        GeneratedField::Rician => {
                            if rician__.is_some() {
                                return Err(serde::de::Error::duplicate_field("rician"));
                            }
                            rician__ = map_.next_value()?;
                        }
                        GeneratedField::Bsc => {
                            if bsc__.is_some() {
                                return Err(serde::de::Error::duplicate_field("bsc"));
                            }
                            bsc__ = map_.next_value()?;
                        }
                        GeneratedField::Bec => {
                            if bec__.is_some() {
                                return Err(serde::de::Error::duplicate_field("bec"));
                            }
                            bec__ = map_.next_value()?;
                        }
                        GeneratedField::Isi => {
                            if isi__.is_some() {
                                return Err(serde::de::Error::duplicate_field("isi"));
                            }
                            isi__ = map_.next_value()?;
                        }
                        GeneratedField::PhaseNoise => {
                            if phase_noise__.is_some() {
                                return Err(serde::de::Error::duplicate_field("phaseNoise"));
                            }
                            phase_noise__ = map_.next_value()?;
                        }
                        GeneratedField::Lmmse => {
                            if lmmse__.is_some() {
                                return Err(serde::de::Error::duplicate_field("lmmse"));
                            }
                            lmmse__ = map_.next_value()?;
                        }
                    }
                }
                Ok(Channel {
                    gauss_markov: gauss_markov__,
                    markov: markov__,
                    gilbert_elliott: gilbert_elliott__,
                    awgn: awgn__,
                    rayleigh: rayleigh__,
                    clarke: clarke__,
                    rician: rician__,
                    bsc: bsc__,
                    bec: bec__,
                    isi: isi__,
                    phase_noise: phase_noise__,
                    lmmse: lmmse__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.Channel", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for Clarke {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.doppler.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.Clarke", len)?;
        if let Some(v) = self.doppler.as_ref() {
            struct_ser.serialize_field("doppler", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for Clarke {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "doppler",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Doppler,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "doppler" => Ok(GeneratedField::Doppler),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = Clarke;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.Clarke")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<Clarke, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut doppler__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Doppler => {
                            if doppler__.is_some() {
                                return Err(serde::de::Error::duplicate_field("doppler"));
                            }
                            doppler__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                    }
                }
                Ok(Clarke {
                    doppler: doppler__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.Clarke", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for ConstellationPoint {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.re.is_some() {
            len += 1;
        }
        if self.im.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.ConstellationPoint", len)?;
        if let Some(v) = self.re.as_ref() {
            struct_ser.serialize_field("re", v)?;
        }
        if let Some(v) = self.im.as_ref() {
            struct_ser.serialize_field("im", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for ConstellationPoint {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "re",
            "im",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Re,
            Im,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "re" => Ok(GeneratedField::Re),
                            "im" => Ok(GeneratedField::Im),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = ConstellationPoint;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.ConstellationPoint")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<ConstellationPoint, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut re__ = None;
                let mut im__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Re => {
                            if re__.is_some() {
                                return Err(serde::de::Error::duplicate_field("re"));
                            }
                            re__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Im => {
                            if im__.is_some() {
                                return Err(serde::de::Error::duplicate_field("im"));
                            }
                            im__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                    }
                }
                Ok(ConstellationPoint {
                    re: re__,
                    im: im__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.ConstellationPoint", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for Decoder {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.rule.is_some() {
            len += 1;
        }
        if self.scale.is_some() {
            len += 1;
        }
        if self.offset.is_some() {
            len += 1;
        }
        if self.schedule.is_some() {
            len += 1;
        }
        if self.iterations.is_some() {
            len += 1;
        }
        if self.llr_limit.is_some() {
            len += 1;
        }
        if self.fixed_point.is_some() {
            len += 1;
        }
        if self.list.is_some() {
            len += 1;
        }
        if self.adaptive.is_some() {
            len += 1;
        }
        if self.early_stop.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.Decoder", len)?;
        if let Some(v) = self.rule.as_ref() {
            struct_ser.serialize_field("rule", v)?;
        }
        if let Some(v) = self.scale.as_ref() {
            struct_ser.serialize_field("scale", v)?;
        }
        if let Some(v) = self.offset.as_ref() {
            struct_ser.serialize_field("offset", v)?;
        }
        if let Some(v) = self.schedule.as_ref() {
            struct_ser.serialize_field("schedule", v)?;
        }
        if let Some(v) = self.iterations.as_ref() {
            struct_ser.serialize_field("iterations", v)?;
        }
        if let Some(v) = self.llr_limit.as_ref() {
            struct_ser.serialize_field("llr_limit", v)?;
        }
        if let Some(v) = self.fixed_point.as_ref() {
            struct_ser.serialize_field("fixed_point", v)?;
        }
        if let Some(v) = self.list.as_ref() {
            struct_ser.serialize_field("list", v)?;
        }
        if let Some(v) = self.adaptive.as_ref() {
            struct_ser.serialize_field("adaptive", v)?;
        }
        if let Some(v) = self.early_stop.as_ref() {
            struct_ser.serialize_field("early_stop", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for Decoder {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "rule",
            "scale",
            "offset",
            "schedule",
            "iterations",
            "llr_limit",
            "llrLimit",
            "fixed_point",
            "fixedPoint",
            "list",
            "adaptive",
            "early_stop",
            "earlyStop",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Rule,
            Scale,
            Offset,
            Schedule,
            Iterations,
            LlrLimit,
            FixedPoint,
            List,
            Adaptive,
            EarlyStop,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "rule" => Ok(GeneratedField::Rule),
                            "scale" => Ok(GeneratedField::Scale),
                            "offset" => Ok(GeneratedField::Offset),
                            "schedule" => Ok(GeneratedField::Schedule),
                            "iterations" => Ok(GeneratedField::Iterations),
                            "llrLimit" | "llr_limit" => Ok(GeneratedField::LlrLimit),
                            "fixedPoint" | "fixed_point" => Ok(GeneratedField::FixedPoint),
                            "list" => Ok(GeneratedField::List),
                            "adaptive" => Ok(GeneratedField::Adaptive),
                            "earlyStop" | "early_stop" => Ok(GeneratedField::EarlyStop),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = Decoder;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.Decoder")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<Decoder, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut rule__ = None;
                let mut scale__ = None;
                let mut offset__ = None;
                let mut schedule__ = None;
                let mut iterations__ = None;
                let mut llr_limit__ = None;
                let mut fixed_point__ = None;
                let mut list__ = None;
                let mut adaptive__ = None;
                let mut early_stop__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Rule => {
                            if rule__.is_some() {
                                return Err(serde::de::Error::duplicate_field("rule"));
                            }
                            rule__ = map_.next_value()?;
                        }
                        GeneratedField::Scale => {
                            if scale__.is_some() {
                                return Err(serde::de::Error::duplicate_field("scale"));
                            }
                            scale__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Offset => {
                            if offset__.is_some() {
                                return Err(serde::de::Error::duplicate_field("offset"));
                            }
                            offset__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Schedule => {
                            if schedule__.is_some() {
                                return Err(serde::de::Error::duplicate_field("schedule"));
                            }
                            schedule__ = map_.next_value()?;
                        }
                        GeneratedField::Iterations => {
                            if iterations__.is_some() {
                                return Err(serde::de::Error::duplicate_field("iterations"));
                            }
                            iterations__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::LlrLimit => {
                            if llr_limit__.is_some() {
                                return Err(serde::de::Error::duplicate_field("llrLimit"));
                            }
                            llr_limit__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::FixedPoint => {
                            if fixed_point__.is_some() {
                                return Err(serde::de::Error::duplicate_field("fixedPoint"));
                            }
                            fixed_point__ = map_.next_value()?;
                        }
                        GeneratedField::List => {
                            if list__.is_some() {
                                return Err(serde::de::Error::duplicate_field("list"));
                            }
                            list__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Adaptive => {
                            if adaptive__.is_some() {
                                return Err(serde::de::Error::duplicate_field("adaptive"));
                            }
                            adaptive__ = map_.next_value()?;
                        }
                        GeneratedField::EarlyStop => {
                            if early_stop__.is_some() {
                                return Err(serde::de::Error::duplicate_field("earlyStop"));
                            }
                            early_stop__ = map_.next_value()?;
                        }
                    }
                }
                Ok(Decoder {
                    rule: rule__,
                    scale: scale__,
                    offset: offset__,
                    schedule: schedule__,
                    iterations: iterations__,
                    llr_limit: llr_limit__,
                    fixed_point: fixed_point__,
                    list: list__,
                    adaptive: adaptive__,
                    early_stop: early_stop__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.Decoder", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for DecoderExit {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.code.is_some() {
            len += 1;
        }
        if self.decoder.is_some() {
            len += 1;
        }
        if !self.priors.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.DecoderExit", len)?;
        if let Some(v) = self.code.as_ref() {
            struct_ser.serialize_field("code", v)?;
        }
        if let Some(v) = self.decoder.as_ref() {
            struct_ser.serialize_field("decoder", v)?;
        }
        if !self.priors.is_empty() {
            struct_ser.serialize_field("priors", &self.priors)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for DecoderExit {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "code",
            "decoder",
            "priors",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Code,
            Decoder,
            Priors,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "code" => Ok(GeneratedField::Code),
                            "decoder" => Ok(GeneratedField::Decoder),
                            "priors" => Ok(GeneratedField::Priors),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = DecoderExit;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.DecoderExit")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<DecoderExit, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut code__ = None;
                let mut decoder__ = None;
                let mut priors__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Code => {
                            if code__.is_some() {
                                return Err(serde::de::Error::duplicate_field("code"));
                            }
                            code__ = map_.next_value()?;
                        }
                        GeneratedField::Decoder => {
                            if decoder__.is_some() {
                                return Err(serde::de::Error::duplicate_field("decoder"));
                            }
                            decoder__ = map_.next_value()?;
                        }
                        GeneratedField::Priors => {
                            if priors__.is_some() {
                                return Err(serde::de::Error::duplicate_field("priors"));
                            }
                            priors__ = 
                                Some(map_.next_value::<Vec<::pbjson::private::NumberDeserialize<_>>>()?
                                    .into_iter().map(|x| x.0).collect())
                            ;
                        }
                    }
                }
                Ok(DecoderExit {
                    code: code__,
                    decoder: decoder__,
                    priors: priors__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.DecoderExit", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for Degree {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.degree.is_some() {
            len += 1;
        }
        if self.fraction.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.Degree", len)?;
        if let Some(v) = self.degree.as_ref() {
            struct_ser.serialize_field("degree", v)?;
        }
        if let Some(v) = self.fraction.as_ref() {
            struct_ser.serialize_field("fraction", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for Degree {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "degree",
            "fraction",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Degree,
            Fraction,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "degree" => Ok(GeneratedField::Degree),
                            "fraction" => Ok(GeneratedField::Fraction),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = Degree;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.Degree")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<Degree, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut degree__ = None;
                let mut fraction__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Degree => {
                            if degree__.is_some() {
                                return Err(serde::de::Error::duplicate_field("degree"));
                            }
                            degree__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Fraction => {
                            if fraction__.is_some() {
                                return Err(serde::de::Error::duplicate_field("fraction"));
                            }
                            fraction__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                    }
                }
                Ok(Degree {
                    degree: degree__,
                    fraction: fraction__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.Degree", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for DeleteJobRequest {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.job != 0 {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.DeleteJobRequest", len)?;
        if self.job != 0 {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("job", ToString::to_string(&self.job).as_str())?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for DeleteJobRequest {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "job",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Job,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "job" => Ok(GeneratedField::Job),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = DeleteJobRequest;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.DeleteJobRequest")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<DeleteJobRequest, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut job__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Job => {
                            if job__.is_some() {
                                return Err(serde::de::Error::duplicate_field("job"));
                            }
                            job__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                    }
                }
                Ok(DeleteJobRequest {
                    job: job__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.DeleteJobRequest", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for DeleteJobResponse {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let len = 0;
        let struct_ser = serializer.serialize_struct("fadelab.v1.DeleteJobResponse", len)?;
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for DeleteJobResponse {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                            Err(serde::de::Error::unknown_field(value, FIELDS))
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = DeleteJobResponse;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.DeleteJobResponse")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<DeleteJobResponse, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                while map_.next_key::<GeneratedField>()?.is_some() {
                    let _ = map_.next_value::<serde::de::IgnoredAny>()?;
                }
                Ok(DeleteJobResponse {
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.DeleteJobResponse", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for DeleteStudyRequest {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.study != 0 {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.DeleteStudyRequest", len)?;
        if self.study != 0 {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("study", ToString::to_string(&self.study).as_str())?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for DeleteStudyRequest {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "study",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Study,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "study" => Ok(GeneratedField::Study),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = DeleteStudyRequest;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.DeleteStudyRequest")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<DeleteStudyRequest, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut study__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Study => {
                            if study__.is_some() {
                                return Err(serde::de::Error::duplicate_field("study"));
                            }
                            study__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                    }
                }
                Ok(DeleteStudyRequest {
                    study: study__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.DeleteStudyRequest", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for DeleteStudyResponse {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let len = 0;
        let struct_ser = serializer.serialize_struct("fadelab.v1.DeleteStudyResponse", len)?;
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for DeleteStudyResponse {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                            Err(serde::de::Error::unknown_field(value, FIELDS))
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = DeleteStudyResponse;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.DeleteStudyResponse")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<DeleteStudyResponse, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                while map_.next_key::<GeneratedField>()?.is_some() {
                    let _ = map_.next_value::<serde::de::IgnoredAny>()?;
                }
                Ok(DeleteStudyResponse {
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.DeleteStudyResponse", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for DownloadMatrixRequest {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if !self.hash.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.DownloadMatrixRequest", len)?;
        if !self.hash.is_empty() {
            struct_ser.serialize_field("hash", &self.hash)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for DownloadMatrixRequest {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "hash",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Hash,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "hash" => Ok(GeneratedField::Hash),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = DownloadMatrixRequest;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.DownloadMatrixRequest")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<DownloadMatrixRequest, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut hash__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Hash => {
                            if hash__.is_some() {
                                return Err(serde::de::Error::duplicate_field("hash"));
                            }
                            hash__ = Some(map_.next_value()?);
                        }
                    }
                }
                Ok(DownloadMatrixRequest {
                    hash: hash__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.DownloadMatrixRequest", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for DownloadMatrixResponse {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if !self.text.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.DownloadMatrixResponse", len)?;
        if !self.text.is_empty() {
            struct_ser.serialize_field("text", &self.text)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for DownloadMatrixResponse {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "text",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Text,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "text" => Ok(GeneratedField::Text),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = DownloadMatrixResponse;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.DownloadMatrixResponse")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<DownloadMatrixResponse, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut text__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Text => {
                            if text__.is_some() {
                                return Err(serde::de::Error::duplicate_field("text"));
                            }
                            text__ = Some(map_.next_value()?);
                        }
                    }
                }
                Ok(DownloadMatrixResponse {
                    text: text__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.DownloadMatrixResponse", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for ErrorExponent {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if !self.rho.is_empty() {
            len += 1;
        }
        if !self.rates.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.ErrorExponent", len)?;
        if !self.rho.is_empty() {
            struct_ser.serialize_field("rho", &self.rho)?;
        }
        if !self.rates.is_empty() {
            struct_ser.serialize_field("rates", &self.rates)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for ErrorExponent {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "rho",
            "rates",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Rho,
            Rates,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "rho" => Ok(GeneratedField::Rho),
                            "rates" => Ok(GeneratedField::Rates),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = ErrorExponent;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.ErrorExponent")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<ErrorExponent, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut rho__ = None;
                let mut rates__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Rho => {
                            if rho__.is_some() {
                                return Err(serde::de::Error::duplicate_field("rho"));
                            }
                            rho__ = 
                                Some(map_.next_value::<Vec<::pbjson::private::NumberDeserialize<_>>>()?
                                    .into_iter().map(|x| x.0).collect())
                            ;
                        }
                        GeneratedField::Rates => {
                            if rates__.is_some() {
                                return Err(serde::de::Error::duplicate_field("rates"));
                            }
                            rates__ = 
                                Some(map_.next_value::<Vec<::pbjson::private::NumberDeserialize<_>>>()?
                                    .into_iter().map(|x| x.0).collect())
                            ;
                        }
                    }
                }
                Ok(ErrorExponent {
                    rho: rho__.unwrap_or_default(),
                    rates: rates__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.ErrorExponent", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for EstimatorExit {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if !self.priors.is_empty() {
            len += 1;
        }
        if self.prior_model.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.EstimatorExit", len)?;
        if !self.priors.is_empty() {
            struct_ser.serialize_field("priors", &self.priors)?;
        }
        if let Some(v) = self.prior_model.as_ref() {
            struct_ser.serialize_field("prior_model", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for EstimatorExit {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "priors",
            "prior_model",
            "priorModel",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Priors,
            PriorModel,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "priors" => Ok(GeneratedField::Priors),
                            "priorModel" | "prior_model" => Ok(GeneratedField::PriorModel),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = EstimatorExit;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.EstimatorExit")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<EstimatorExit, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut priors__ = None;
                let mut prior_model__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Priors => {
                            if priors__.is_some() {
                                return Err(serde::de::Error::duplicate_field("priors"));
                            }
                            priors__ = 
                                Some(map_.next_value::<Vec<::pbjson::private::NumberDeserialize<_>>>()?
                                    .into_iter().map(|x| x.0).collect())
                            ;
                        }
                        GeneratedField::PriorModel => {
                            if prior_model__.is_some() {
                                return Err(serde::de::Error::duplicate_field("priorModel"));
                            }
                            prior_model__ = map_.next_value()?;
                        }
                    }
                }
                Ok(EstimatorExit {
                    priors: priors__.unwrap_or_default(),
                    prior_model: prior_model__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.EstimatorExit", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for Experiment {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if !self.name.is_empty() {
            len += 1;
        }
        if self.seed != 0 {
            len += 1;
        }
        if !self.esn0_db.is_empty() {
            len += 1;
        }
        if !self.ebn0_db.is_empty() {
            len += 1;
        }
        if self.channel.is_some() {
            len += 1;
        }
        if self.interleaver.is_some() {
            len += 1;
        }
        if self.stop.is_some() {
            len += 1;
        }
        if self.receiver_model.is_some() {
            len += 1;
        }
        if self.required_snr.is_some() {
            len += 1;
        }
        if self.modulation.is_some() {
            len += 1;
        }
        if self.ber.is_some() {
            len += 1;
        }
        if self.information_rate.is_some() {
            len += 1;
        }
        if self.pilot_utility.is_some() {
            len += 1;
        }
        if self.estimator_exit.is_some() {
            len += 1;
        }
        if self.decoder_exit.is_some() {
            len += 1;
        }
        if self.error_exponent.is_some() {
            len += 1;
        }
        if self.llr_distribution.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.Experiment", len)?;
        if !self.name.is_empty() {
            struct_ser.serialize_field("name", &self.name)?;
        }
        if self.seed != 0 {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("seed", ToString::to_string(&self.seed).as_str())?;
        }
        if !self.esn0_db.is_empty() {
            struct_ser.serialize_field("esn0_db", &self.esn0_db)?;
        }
        if !self.ebn0_db.is_empty() {
            struct_ser.serialize_field("ebn0_db", &self.ebn0_db)?;
        }
        if let Some(v) = self.channel.as_ref() {
            struct_ser.serialize_field("channel", v)?;
        }
        if let Some(v) = self.interleaver.as_ref() {
            struct_ser.serialize_field("interleaver", v)?;
        }
        if let Some(v) = self.stop.as_ref() {
            struct_ser.serialize_field("stop", v)?;
        }
        if let Some(v) = self.receiver_model.as_ref() {
            struct_ser.serialize_field("receiver_model", v)?;
        }
        if let Some(v) = self.required_snr.as_ref() {
            struct_ser.serialize_field("required_snr", v)?;
        }
        if let Some(v) = self.modulation.as_ref() {
            struct_ser.serialize_field("modulation", v)?;
        }
        if let Some(v) = self.ber.as_ref() {
            struct_ser.serialize_field("ber", v)?;
        }
        if let Some(v) = self.information_rate.as_ref() {
            struct_ser.serialize_field("information_rate", v)?;
        }
        if let Some(v) = self.pilot_utility.as_ref() {
            struct_ser.serialize_field("pilot_utility", v)?;
        }
        if let Some(v) = self.estimator_exit.as_ref() {
            struct_ser.serialize_field("estimator_exit", v)?;
        }
        if let Some(v) = self.decoder_exit.as_ref() {
            struct_ser.serialize_field("decoder_exit", v)?;
        }
        if let Some(v) = self.error_exponent.as_ref() {
            struct_ser.serialize_field("error_exponent", v)?;
        }
        if let Some(v) = self.llr_distribution.as_ref() {
            struct_ser.serialize_field("llr_distribution", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for Experiment {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "name",
            "seed",
            "esn0_db",
            "esn0Db",
            "ebn0_db",
            "ebn0Db",
            "channel",
            "interleaver",
            "stop",
            "receiver_model",
            "receiverModel",
            "required_snr",
            "requiredSnr",
            "modulation",
            "ber",
            "information_rate",
            "informationRate",
            "pilot_utility",
            "pilotUtility",
            "estimator_exit",
            "estimatorExit",
            "decoder_exit",
            "decoderExit",
            "error_exponent",
            "errorExponent",
            "llr_distribution",
            "llrDistribution",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Name,
            Seed,
            Esn0Db,
            Ebn0Db,
            Channel,
            Interleaver,
            Stop,
            ReceiverModel,
            RequiredSnr,
            Modulation,
            Ber,
            InformationRate,
            PilotUtility,
            EstimatorExit,
            DecoderExit,
            ErrorExponent,
            LlrDistribution,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "name" => Ok(GeneratedField::Name),
                            "seed" => Ok(GeneratedField::Seed),
                            "esn0Db" | "esn0_db" => Ok(GeneratedField::Esn0Db),
                            "ebn0Db" | "ebn0_db" => Ok(GeneratedField::Ebn0Db),
                            "channel" => Ok(GeneratedField::Channel),
                            "interleaver" => Ok(GeneratedField::Interleaver),
                            "stop" => Ok(GeneratedField::Stop),
                            "receiverModel" | "receiver_model" => Ok(GeneratedField::ReceiverModel),
                            "requiredSnr" | "required_snr" => Ok(GeneratedField::RequiredSnr),
                            "modulation" => Ok(GeneratedField::Modulation),
                            "ber" => Ok(GeneratedField::Ber),
                            "informationRate" | "information_rate" => Ok(GeneratedField::InformationRate),
                            "pilotUtility" | "pilot_utility" => Ok(GeneratedField::PilotUtility),
                            "estimatorExit" | "estimator_exit" => Ok(GeneratedField::EstimatorExit),
                            "decoderExit" | "decoder_exit" => Ok(GeneratedField::DecoderExit),
                            "errorExponent" | "error_exponent" => Ok(GeneratedField::ErrorExponent),
                            "llrDistribution" | "llr_distribution" => Ok(GeneratedField::LlrDistribution),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = Experiment;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.Experiment")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<Experiment, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut name__ = None;
                let mut seed__ = None;
                let mut esn0_db__ = None;
                let mut ebn0_db__ = None;
                let mut channel__ = None;
                let mut interleaver__ = None;
                let mut stop__ = None;
                let mut receiver_model__ = None;
                let mut required_snr__ = None;
                let mut modulation__ = None;
                let mut ber__ = None;
                let mut information_rate__ = None;
                let mut pilot_utility__ = None;
                let mut estimator_exit__ = None;
                let mut decoder_exit__ = None;
                let mut error_exponent__ = None;
                let mut llr_distribution__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Name => {
                            if name__.is_some() {
                                return Err(serde::de::Error::duplicate_field("name"));
                            }
                            name__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Seed => {
                            if seed__.is_some() {
                                return Err(serde::de::Error::duplicate_field("seed"));
                            }
                            seed__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::Esn0Db => {
                            if esn0_db__.is_some() {
                                return Err(serde::de::Error::duplicate_field("esn0Db"));
                            }
                            esn0_db__ = 
                                Some(map_.next_value::<Vec<::pbjson::private::NumberDeserialize<_>>>()?
                                    .into_iter().map(|x| x.0).collect())
                            ;
                        }
                        GeneratedField::Ebn0Db => {
                            if ebn0_db__.is_some() {
                                return Err(serde::de::Error::duplicate_field("ebn0Db"));
                            }
                            ebn0_db__ = 
                                Some(map_.next_value::<Vec<::pbjson::private::NumberDeserialize<_>>>()?
                                    .into_iter().map(|x| x.0).collect())
                            ;
                        }
                        GeneratedField::Channel => {
                            if channel__.is_some() {
                                return Err(serde::de::Error::duplicate_field("channel"));
                            }
                            channel__ = map_.next_value()?;
                        }
                        GeneratedField::Interleaver => {
                            if interleaver__.is_some() {
                                return Err(serde::de::Error::duplicate_field("interleaver"));
                            }
                            interleaver__ = map_.next_value()?;
                        }
                        GeneratedField::Stop => {
                            if stop__.is_some() {
                                return Err(serde::de::Error::duplicate_field("stop"));
                            }
                            stop__ = map_.next_value()?;
                        }
                        GeneratedField::ReceiverModel => {
                            if receiver_model__.is_some() {
                                return Err(serde::de::Error::duplicate_field("receiverModel"));
                            }
                            receiver_model__ = map_.next_value()?;
                        }
                        GeneratedField::RequiredSnr => {
                            if required_snr__.is_some() {
                                return Err(serde::de::Error::duplicate_field("requiredSnr"));
                            }
                            required_snr__ = map_.next_value()?;
                        }
                        GeneratedField::Modulation => {
                            if modulation__.is_some() {
                                return Err(serde::de::Error::duplicate_field("modulation"));
                            }
                            modulation__ = map_.next_value()?;
                        }
                        GeneratedField::Ber => {
                            if ber__.is_some() {
                                return Err(serde::de::Error::duplicate_field("ber"));
                            }
                            ber__ = map_.next_value()?;
                        }
                        GeneratedField::InformationRate => {
                            if information_rate__.is_some() {
                                return Err(serde::de::Error::duplicate_field("informationRate"));
                            }
                            information_rate__ = map_.next_value()?;
                        }
                        GeneratedField::PilotUtility => {
                            if pilot_utility__.is_some() {
                                return Err(serde::de::Error::duplicate_field("pilotUtility"));
                            }
                            pilot_utility__ = map_.next_value()?;
                        }
                        GeneratedField::EstimatorExit => {
                            if estimator_exit__.is_some() {
                                return Err(serde::de::Error::duplicate_field("estimatorExit"));
                            }
                            estimator_exit__ = map_.next_value()?;
                        }
                        GeneratedField::DecoderExit => {
                            if decoder_exit__.is_some() {
                                return Err(serde::de::Error::duplicate_field("decoderExit"));
                            }
                            decoder_exit__ = map_.next_value()?;
                        }
                        GeneratedField::ErrorExponent => {
                            if error_exponent__.is_some() {
                                return Err(serde::de::Error::duplicate_field("errorExponent"));
                            }
                            error_exponent__ = map_.next_value()?;
                        }
                        GeneratedField::LlrDistribution => {
                            if llr_distribution__.is_some() {
                                return Err(serde::de::Error::duplicate_field("llrDistribution"));
                            }
                            llr_distribution__ = map_.next_value()?;
                        }
                    }
                }
                Ok(Experiment {
                    name: name__.unwrap_or_default(),
                    seed: seed__.unwrap_or_default(),
                    esn0_db: esn0_db__.unwrap_or_default(),
                    ebn0_db: ebn0_db__.unwrap_or_default(),
                    channel: channel__,
                    interleaver: interleaver__,
                    stop: stop__,
                    receiver_model: receiver_model__,
                    required_snr: required_snr__,
                    modulation: modulation__,
                    ber: ber__,
                    information_rate: information_rate__,
                    pilot_utility: pilot_utility__,
                    estimator_exit: estimator_exit__,
                    decoder_exit: decoder_exit__,
                    error_exponent: error_exponent__,
                    llr_distribution: llr_distribution__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.Experiment", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for Extension {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.checks.is_some() {
            len += 1;
        }
        if self.degree.is_some() {
            len += 1;
        }
        if self.copies.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.Extension", len)?;
        if let Some(v) = self.checks.as_ref() {
            struct_ser.serialize_field("checks", v)?;
        }
        if let Some(v) = self.degree.as_ref() {
            struct_ser.serialize_field("degree", v)?;
        }
        if let Some(v) = self.copies.as_ref() {
            struct_ser.serialize_field("copies", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for Extension {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "checks",
            "degree",
            "copies",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Checks,
            Degree,
            Copies,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "checks" => Ok(GeneratedField::Checks),
                            "degree" => Ok(GeneratedField::Degree),
                            "copies" => Ok(GeneratedField::Copies),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = Extension;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.Extension")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<Extension, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut checks__ = None;
                let mut degree__ = None;
                let mut copies__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Checks => {
                            if checks__.is_some() {
                                return Err(serde::de::Error::duplicate_field("checks"));
                            }
                            checks__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Degree => {
                            if degree__.is_some() {
                                return Err(serde::de::Error::duplicate_field("degree"));
                            }
                            degree__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Copies => {
                            if copies__.is_some() {
                                return Err(serde::de::Error::duplicate_field("copies"));
                            }
                            copies__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                    }
                }
                Ok(Extension {
                    checks: checks__,
                    degree: degree__,
                    copies: copies__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.Extension", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for FailureClass {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.bits.is_some() {
            len += 1;
        }
        if self.odd_checks.is_some() {
            len += 1;
        }
        if self.share != 0. {
            len += 1;
        }
        if self.samples != 0 {
            len += 1;
        }
        if self.frame != 0 {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.FailureClass", len)?;
        if let Some(v) = self.bits.as_ref() {
            struct_ser.serialize_field("bits", v)?;
        }
        if let Some(v) = self.odd_checks.as_ref() {
            struct_ser.serialize_field("odd_checks", v)?;
        }
        if self.share != 0. {
            struct_ser.serialize_field("share", &self.share)?;
        }
        if self.samples != 0 {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("samples", ToString::to_string(&self.samples).as_str())?;
        }
        if self.frame != 0 {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("frame", ToString::to_string(&self.frame).as_str())?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for FailureClass {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "bits",
            "odd_checks",
            "oddChecks",
            "share",
            "samples",
            "frame",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Bits,
            OddChecks,
            Share,
            Samples,
            Frame,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "bits" => Ok(GeneratedField::Bits),
                            "oddChecks" | "odd_checks" => Ok(GeneratedField::OddChecks),
                            "share" => Ok(GeneratedField::Share),
                            "samples" => Ok(GeneratedField::Samples),
                            "frame" => Ok(GeneratedField::Frame),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = FailureClass;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.FailureClass")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<FailureClass, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut bits__ = None;
                let mut odd_checks__ = None;
                let mut share__ = None;
                let mut samples__ = None;
                let mut frame__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Bits => {
                            if bits__.is_some() {
                                return Err(serde::de::Error::duplicate_field("bits"));
                            }
                            bits__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::OddChecks => {
                            if odd_checks__.is_some() {
                                return Err(serde::de::Error::duplicate_field("oddChecks"));
                            }
                            odd_checks__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Share => {
                            if share__.is_some() {
                                return Err(serde::de::Error::duplicate_field("share"));
                            }
                            share__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::Samples => {
                            if samples__.is_some() {
                                return Err(serde::de::Error::duplicate_field("samples"));
                            }
                            samples__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::Frame => {
                            if frame__.is_some() {
                                return Err(serde::de::Error::duplicate_field("frame"));
                            }
                            frame__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                    }
                }
                Ok(FailureClass {
                    bits: bits__,
                    odd_checks: odd_checks__,
                    share: share__.unwrap_or_default(),
                    samples: samples__.unwrap_or_default(),
                    frame: frame__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.FailureClass", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for FixedPoint {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.step.is_some() {
            len += 1;
        }
        if self.channel_bits.is_some() {
            len += 1;
        }
        if self.message_bits.is_some() {
            len += 1;
        }
        if self.belief_bits.is_some() {
            len += 1;
        }
        if self.rounding.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.FixedPoint", len)?;
        if let Some(v) = self.step.as_ref() {
            struct_ser.serialize_field("step", v)?;
        }
        if let Some(v) = self.channel_bits.as_ref() {
            struct_ser.serialize_field("channel_bits", v)?;
        }
        if let Some(v) = self.message_bits.as_ref() {
            struct_ser.serialize_field("message_bits", v)?;
        }
        if let Some(v) = self.belief_bits.as_ref() {
            struct_ser.serialize_field("belief_bits", v)?;
        }
        if let Some(v) = self.rounding.as_ref() {
            struct_ser.serialize_field("rounding", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for FixedPoint {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "step",
            "channel_bits",
            "channelBits",
            "message_bits",
            "messageBits",
            "belief_bits",
            "beliefBits",
            "rounding",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Step,
            ChannelBits,
            MessageBits,
            BeliefBits,
            Rounding,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "step" => Ok(GeneratedField::Step),
                            "channelBits" | "channel_bits" => Ok(GeneratedField::ChannelBits),
                            "messageBits" | "message_bits" => Ok(GeneratedField::MessageBits),
                            "beliefBits" | "belief_bits" => Ok(GeneratedField::BeliefBits),
                            "rounding" => Ok(GeneratedField::Rounding),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = FixedPoint;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.FixedPoint")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<FixedPoint, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut step__ = None;
                let mut channel_bits__ = None;
                let mut message_bits__ = None;
                let mut belief_bits__ = None;
                let mut rounding__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Step => {
                            if step__.is_some() {
                                return Err(serde::de::Error::duplicate_field("step"));
                            }
                            step__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::ChannelBits => {
                            if channel_bits__.is_some() {
                                return Err(serde::de::Error::duplicate_field("channelBits"));
                            }
                            channel_bits__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::MessageBits => {
                            if message_bits__.is_some() {
                                return Err(serde::de::Error::duplicate_field("messageBits"));
                            }
                            message_bits__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::BeliefBits => {
                            if belief_bits__.is_some() {
                                return Err(serde::de::Error::duplicate_field("beliefBits"));
                            }
                            belief_bits__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Rounding => {
                            if rounding__.is_some() {
                                return Err(serde::de::Error::duplicate_field("rounding"));
                            }
                            rounding__ = map_.next_value()?;
                        }
                    }
                }
                Ok(FixedPoint {
                    step: step__,
                    channel_bits: channel_bits__,
                    message_bits: message_bits__,
                    belief_bits: belief_bits__,
                    rounding: rounding__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.FixedPoint", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for GaussMarkov {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.alpha.is_some() {
            len += 1;
        }
        if self.quantizer_levels.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.GaussMarkov", len)?;
        if let Some(v) = self.alpha.as_ref() {
            struct_ser.serialize_field("alpha", v)?;
        }
        if let Some(v) = self.quantizer_levels.as_ref() {
            struct_ser.serialize_field("quantizer_levels", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for GaussMarkov {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "alpha",
            "quantizer_levels",
            "quantizerLevels",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Alpha,
            QuantizerLevels,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "alpha" => Ok(GeneratedField::Alpha),
                            "quantizerLevels" | "quantizer_levels" => Ok(GeneratedField::QuantizerLevels),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = GaussMarkov;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.GaussMarkov")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<GaussMarkov, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut alpha__ = None;
                let mut quantizer_levels__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Alpha => {
                            if alpha__.is_some() {
                                return Err(serde::de::Error::duplicate_field("alpha"));
                            }
                            alpha__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::QuantizerLevels => {
                            if quantizer_levels__.is_some() {
                                return Err(serde::de::Error::duplicate_field("quantizerLevels"));
                            }
                            quantizer_levels__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                    }
                }
                Ok(GaussMarkov {
                    alpha: alpha__,
                    quantizer_levels: quantizer_levels__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.GaussMarkov", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for GetBoundsRequest {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.job != 0 {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.GetBoundsRequest", len)?;
        if self.job != 0 {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("job", ToString::to_string(&self.job).as_str())?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for GetBoundsRequest {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "job",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Job,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "job" => Ok(GeneratedField::Job),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = GetBoundsRequest;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.GetBoundsRequest")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<GetBoundsRequest, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut job__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Job => {
                            if job__.is_some() {
                                return Err(serde::de::Error::duplicate_field("job"));
                            }
                            job__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                    }
                }
                Ok(GetBoundsRequest {
                    job: job__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.GetBoundsRequest", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for GetBoundsResponse {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.bounds.is_some() {
            len += 1;
        }
        if self.pending {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.GetBoundsResponse", len)?;
        if let Some(v) = self.bounds.as_ref() {
            struct_ser.serialize_field("bounds", v)?;
        }
        if self.pending {
            struct_ser.serialize_field("pending", &self.pending)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for GetBoundsResponse {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "bounds",
            "pending",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Bounds,
            Pending,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "bounds" => Ok(GeneratedField::Bounds),
                            "pending" => Ok(GeneratedField::Pending),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = GetBoundsResponse;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.GetBoundsResponse")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<GetBoundsResponse, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut bounds__ = None;
                let mut pending__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Bounds => {
                            if bounds__.is_some() {
                                return Err(serde::de::Error::duplicate_field("bounds"));
                            }
                            bounds__ = map_.next_value()?;
                        }
                        GeneratedField::Pending => {
                            if pending__.is_some() {
                                return Err(serde::de::Error::duplicate_field("pending"));
                            }
                            pending__ = Some(map_.next_value()?);
                        }
                    }
                }
                Ok(GetBoundsResponse {
                    bounds: bounds__,
                    pending: pending__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.GetBoundsResponse", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for GetJobRequest {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.job != 0 {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.GetJobRequest", len)?;
        if self.job != 0 {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("job", ToString::to_string(&self.job).as_str())?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for GetJobRequest {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "job",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Job,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "job" => Ok(GeneratedField::Job),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = GetJobRequest;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.GetJobRequest")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<GetJobRequest, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut job__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Job => {
                            if job__.is_some() {
                                return Err(serde::de::Error::duplicate_field("job"));
                            }
                            job__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                    }
                }
                Ok(GetJobRequest {
                    job: job__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.GetJobRequest", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for GetJobResponse {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.job.is_some() {
            len += 1;
        }
        if self.experiment.is_some() {
            len += 1;
        }
        if self.capacity_limit.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.GetJobResponse", len)?;
        if let Some(v) = self.job.as_ref() {
            struct_ser.serialize_field("job", v)?;
        }
        if let Some(v) = self.experiment.as_ref() {
            struct_ser.serialize_field("experiment", v)?;
        }
        if let Some(v) = self.capacity_limit.as_ref() {
            struct_ser.serialize_field("capacity_limit", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for GetJobResponse {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "job",
            "experiment",
            "capacity_limit",
            "capacityLimit",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Job,
            Experiment,
            CapacityLimit,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "job" => Ok(GeneratedField::Job),
                            "experiment" => Ok(GeneratedField::Experiment),
                            "capacityLimit" | "capacity_limit" => Ok(GeneratedField::CapacityLimit),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = GetJobResponse;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.GetJobResponse")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<GetJobResponse, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut job__ = None;
                let mut experiment__ = None;
                let mut capacity_limit__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Job => {
                            if job__.is_some() {
                                return Err(serde::de::Error::duplicate_field("job"));
                            }
                            job__ = map_.next_value()?;
                        }
                        GeneratedField::Experiment => {
                            if experiment__.is_some() {
                                return Err(serde::de::Error::duplicate_field("experiment"));
                            }
                            experiment__ = map_.next_value()?;
                        }
                        GeneratedField::CapacityLimit => {
                            if capacity_limit__.is_some() {
                                return Err(serde::de::Error::duplicate_field("capacityLimit"));
                            }
                            capacity_limit__ = map_.next_value()?;
                        }
                    }
                }
                Ok(GetJobResponse {
                    job: job__,
                    experiment: experiment__,
                    capacity_limit: capacity_limit__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.GetJobResponse", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for GetMatrixRequest {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if !self.hash.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.GetMatrixRequest", len)?;
        if !self.hash.is_empty() {
            struct_ser.serialize_field("hash", &self.hash)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for GetMatrixRequest {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "hash",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Hash,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "hash" => Ok(GeneratedField::Hash),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = GetMatrixRequest;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.GetMatrixRequest")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<GetMatrixRequest, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut hash__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Hash => {
                            if hash__.is_some() {
                                return Err(serde::de::Error::duplicate_field("hash"));
                            }
                            hash__ = Some(map_.next_value()?);
                        }
                    }
                }
                Ok(GetMatrixRequest {
                    hash: hash__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.GetMatrixRequest", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for GetMatrixResponse {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if !self.text.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.GetMatrixResponse", len)?;
        if !self.text.is_empty() {
            struct_ser.serialize_field("text", &self.text)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for GetMatrixResponse {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "text",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Text,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "text" => Ok(GeneratedField::Text),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = GetMatrixResponse;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.GetMatrixResponse")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<GetMatrixResponse, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut text__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Text => {
                            if text__.is_some() {
                                return Err(serde::de::Error::duplicate_field("text"));
                            }
                            text__ = Some(map_.next_value()?);
                        }
                    }
                }
                Ok(GetMatrixResponse {
                    text: text__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.GetMatrixResponse", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for GetPointTaskRequest {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.job != 0 {
            len += 1;
        }
        if self.point != 0 {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.GetPointTaskRequest", len)?;
        if self.job != 0 {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("job", ToString::to_string(&self.job).as_str())?;
        }
        if self.point != 0 {
            struct_ser.serialize_field("point", &self.point)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for GetPointTaskRequest {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "job",
            "point",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Job,
            Point,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "job" => Ok(GeneratedField::Job),
                            "point" => Ok(GeneratedField::Point),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = GetPointTaskRequest;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.GetPointTaskRequest")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<GetPointTaskRequest, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut job__ = None;
                let mut point__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Job => {
                            if job__.is_some() {
                                return Err(serde::de::Error::duplicate_field("job"));
                            }
                            job__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::Point => {
                            if point__.is_some() {
                                return Err(serde::de::Error::duplicate_field("point"));
                            }
                            point__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                    }
                }
                Ok(GetPointTaskRequest {
                    job: job__.unwrap_or_default(),
                    point: point__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.GetPointTaskRequest", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for GetPointTaskResponse {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.task.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.GetPointTaskResponse", len)?;
        if let Some(v) = self.task.as_ref() {
            struct_ser.serialize_field("task", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for GetPointTaskResponse {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "task",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Task,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "task" => Ok(GeneratedField::Task),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = GetPointTaskResponse;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.GetPointTaskResponse")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<GetPointTaskResponse, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut task__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Task => {
                            if task__.is_some() {
                                return Err(serde::de::Error::duplicate_field("task"));
                            }
                            task__ = map_.next_value()?;
                        }
                    }
                }
                Ok(GetPointTaskResponse {
                    task: task__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.GetPointTaskResponse", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for GetResultsRequest {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.job != 0 {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.GetResultsRequest", len)?;
        if self.job != 0 {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("job", ToString::to_string(&self.job).as_str())?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for GetResultsRequest {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "job",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Job,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "job" => Ok(GeneratedField::Job),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = GetResultsRequest;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.GetResultsRequest")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<GetResultsRequest, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut job__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Job => {
                            if job__.is_some() {
                                return Err(serde::de::Error::duplicate_field("job"));
                            }
                            job__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                    }
                }
                Ok(GetResultsRequest {
                    job: job__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.GetResultsRequest", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for GetResultsResponse {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if !self.rows.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.GetResultsResponse", len)?;
        if !self.rows.is_empty() {
            struct_ser.serialize_field("rows", &self.rows)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for GetResultsResponse {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "rows",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Rows,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "rows" => Ok(GeneratedField::Rows),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = GetResultsResponse;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.GetResultsResponse")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<GetResultsResponse, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut rows__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Rows => {
                            if rows__.is_some() {
                                return Err(serde::de::Error::duplicate_field("rows"));
                            }
                            rows__ = Some(map_.next_value()?);
                        }
                    }
                }
                Ok(GetResultsResponse {
                    rows: rows__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.GetResultsResponse", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for GetStudyRequest {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.study != 0 {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.GetStudyRequest", len)?;
        if self.study != 0 {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("study", ToString::to_string(&self.study).as_str())?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for GetStudyRequest {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "study",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Study,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "study" => Ok(GeneratedField::Study),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = GetStudyRequest;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.GetStudyRequest")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<GetStudyRequest, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut study__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Study => {
                            if study__.is_some() {
                                return Err(serde::de::Error::duplicate_field("study"));
                            }
                            study__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                    }
                }
                Ok(GetStudyRequest {
                    study: study__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.GetStudyRequest", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for GetStudyResponse {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.study.is_some() {
            len += 1;
        }
        if !self.jobs.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.GetStudyResponse", len)?;
        if let Some(v) = self.study.as_ref() {
            struct_ser.serialize_field("study", v)?;
        }
        if !self.jobs.is_empty() {
            struct_ser.serialize_field("jobs", &self.jobs)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for GetStudyResponse {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "study",
            "jobs",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Study,
            Jobs,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "study" => Ok(GeneratedField::Study),
                            "jobs" => Ok(GeneratedField::Jobs),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = GetStudyResponse;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.GetStudyResponse")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<GetStudyResponse, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut study__ = None;
                let mut jobs__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Study => {
                            if study__.is_some() {
                                return Err(serde::de::Error::duplicate_field("study"));
                            }
                            study__ = map_.next_value()?;
                        }
                        GeneratedField::Jobs => {
                            if jobs__.is_some() {
                                return Err(serde::de::Error::duplicate_field("jobs"));
                            }
                            jobs__ = Some(map_.next_value()?);
                        }
                    }
                }
                Ok(GetStudyResponse {
                    study: study__,
                    jobs: jobs__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.GetStudyResponse", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for GetStudyResultsRequest {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.study != 0 {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.GetStudyResultsRequest", len)?;
        if self.study != 0 {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("study", ToString::to_string(&self.study).as_str())?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for GetStudyResultsRequest {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "study",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Study,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "study" => Ok(GeneratedField::Study),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = GetStudyResultsRequest;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.GetStudyResultsRequest")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<GetStudyResultsRequest, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut study__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Study => {
                            if study__.is_some() {
                                return Err(serde::de::Error::duplicate_field("study"));
                            }
                            study__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                    }
                }
                Ok(GetStudyResultsRequest {
                    study: study__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.GetStudyResultsRequest", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for GetStudyResultsResponse {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if !self.rows.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.GetStudyResultsResponse", len)?;
        if !self.rows.is_empty() {
            struct_ser.serialize_field("rows", &self.rows)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for GetStudyResultsResponse {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "rows",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Rows,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "rows" => Ok(GeneratedField::Rows),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = GetStudyResultsResponse;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.GetStudyResultsResponse")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<GetStudyResultsResponse, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut rows__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Rows => {
                            if rows__.is_some() {
                                return Err(serde::de::Error::duplicate_field("rows"));
                            }
                            rows__ = Some(map_.next_value()?);
                        }
                    }
                }
                Ok(GetStudyResultsResponse {
                    rows: rows__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.GetStudyResultsResponse", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for GetTaskRequest {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if !self.work.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.GetTaskRequest", len)?;
        if !self.work.is_empty() {
            struct_ser.serialize_field("work", &self.work)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for GetTaskRequest {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "work",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Work,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "work" => Ok(GeneratedField::Work),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = GetTaskRequest;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.GetTaskRequest")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<GetTaskRequest, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut work__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Work => {
                            if work__.is_some() {
                                return Err(serde::de::Error::duplicate_field("work"));
                            }
                            work__ = Some(map_.next_value()?);
                        }
                    }
                }
                Ok(GetTaskRequest {
                    work: work__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.GetTaskRequest", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for GetTaskResponse {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.task.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.GetTaskResponse", len)?;
        if let Some(v) = self.task.as_ref() {
            struct_ser.serialize_field("task", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for GetTaskResponse {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "task",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Task,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "task" => Ok(GeneratedField::Task),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = GetTaskResponse;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.GetTaskResponse")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<GetTaskResponse, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut task__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Task => {
                            if task__.is_some() {
                                return Err(serde::de::Error::duplicate_field("task"));
                            }
                            task__ = map_.next_value()?;
                        }
                    }
                }
                Ok(GetTaskResponse {
                    task: task__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.GetTaskResponse", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for GilbertElliott {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.good_to_bad.is_some() {
            len += 1;
        }
        if self.bad_to_good.is_some() {
            len += 1;
        }
        if self.good_error.is_some() {
            len += 1;
        }
        if self.bad_error.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.GilbertElliott", len)?;
        if let Some(v) = self.good_to_bad.as_ref() {
            struct_ser.serialize_field("good_to_bad", v)?;
        }
        if let Some(v) = self.bad_to_good.as_ref() {
            struct_ser.serialize_field("bad_to_good", v)?;
        }
        if let Some(v) = self.good_error.as_ref() {
            struct_ser.serialize_field("good_error", v)?;
        }
        if let Some(v) = self.bad_error.as_ref() {
            struct_ser.serialize_field("bad_error", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for GilbertElliott {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "good_to_bad",
            "goodToBad",
            "bad_to_good",
            "badToGood",
            "good_error",
            "goodError",
            "bad_error",
            "badError",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            GoodToBad,
            BadToGood,
            GoodError,
            BadError,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "goodToBad" | "good_to_bad" => Ok(GeneratedField::GoodToBad),
                            "badToGood" | "bad_to_good" => Ok(GeneratedField::BadToGood),
                            "goodError" | "good_error" => Ok(GeneratedField::GoodError),
                            "badError" | "bad_error" => Ok(GeneratedField::BadError),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = GilbertElliott;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.GilbertElliott")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<GilbertElliott, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut good_to_bad__ = None;
                let mut bad_to_good__ = None;
                let mut good_error__ = None;
                let mut bad_error__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::GoodToBad => {
                            if good_to_bad__.is_some() {
                                return Err(serde::de::Error::duplicate_field("goodToBad"));
                            }
                            good_to_bad__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::BadToGood => {
                            if bad_to_good__.is_some() {
                                return Err(serde::de::Error::duplicate_field("badToGood"));
                            }
                            bad_to_good__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::GoodError => {
                            if good_error__.is_some() {
                                return Err(serde::de::Error::duplicate_field("goodError"));
                            }
                            good_error__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::BadError => {
                            if bad_error__.is_some() {
                                return Err(serde::de::Error::duplicate_field("badError"));
                            }
                            bad_error__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                    }
                }
                Ok(GilbertElliott {
                    good_to_bad: good_to_bad__,
                    bad_to_good: bad_to_good__,
                    good_error: good_error__,
                    bad_error: bad_error__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.GilbertElliott", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for Hello {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if !self.name.is_empty() {
            len += 1;
        }
        if self.engine_version != 0 {
            len += 1;
        }
        if self.threads != 0 {
            len += 1;
        }
        if !self.instruction_set.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.Hello", len)?;
        if !self.name.is_empty() {
            struct_ser.serialize_field("name", &self.name)?;
        }
        if self.engine_version != 0 {
            struct_ser.serialize_field("engine_version", &self.engine_version)?;
        }
        if self.threads != 0 {
            struct_ser.serialize_field("threads", &self.threads)?;
        }
        if !self.instruction_set.is_empty() {
            struct_ser.serialize_field("instruction_set", &self.instruction_set)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for Hello {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "name",
            "engine_version",
            "engineVersion",
            "threads",
            "instruction_set",
            "instructionSet",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Name,
            EngineVersion,
            Threads,
            InstructionSet,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "name" => Ok(GeneratedField::Name),
                            "engineVersion" | "engine_version" => Ok(GeneratedField::EngineVersion),
                            "threads" => Ok(GeneratedField::Threads),
                            "instructionSet" | "instruction_set" => Ok(GeneratedField::InstructionSet),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = Hello;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.Hello")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<Hello, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut name__ = None;
                let mut engine_version__ = None;
                let mut threads__ = None;
                let mut instruction_set__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Name => {
                            if name__.is_some() {
                                return Err(serde::de::Error::duplicate_field("name"));
                            }
                            name__ = Some(map_.next_value()?);
                        }
                        GeneratedField::EngineVersion => {
                            if engine_version__.is_some() {
                                return Err(serde::de::Error::duplicate_field("engineVersion"));
                            }
                            engine_version__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::Threads => {
                            if threads__.is_some() {
                                return Err(serde::de::Error::duplicate_field("threads"));
                            }
                            threads__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::InstructionSet => {
                            if instruction_set__.is_some() {
                                return Err(serde::de::Error::duplicate_field("instructionSet"));
                            }
                            instruction_set__ = Some(map_.next_value()?);
                        }
                    }
                }
                Ok(Hello {
                    name: name__.unwrap_or_default(),
                    engine_version: engine_version__.unwrap_or_default(),
                    threads: threads__.unwrap_or_default(),
                    instruction_set: instruction_set__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.Hello", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for HoldJobsRequest {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if !self.holder.is_empty() {
            len += 1;
        }
        if !self.jobs.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.HoldJobsRequest", len)?;
        if !self.holder.is_empty() {
            struct_ser.serialize_field("holder", &self.holder)?;
        }
        if !self.jobs.is_empty() {
            struct_ser.serialize_field("jobs", &self.jobs.iter().map(ToString::to_string).collect::<Vec<_>>())?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for HoldJobsRequest {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "holder",
            "jobs",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Holder,
            Jobs,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "holder" => Ok(GeneratedField::Holder),
                            "jobs" => Ok(GeneratedField::Jobs),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = HoldJobsRequest;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.HoldJobsRequest")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<HoldJobsRequest, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut holder__ = None;
                let mut jobs__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Holder => {
                            if holder__.is_some() {
                                return Err(serde::de::Error::duplicate_field("holder"));
                            }
                            holder__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Jobs => {
                            if jobs__.is_some() {
                                return Err(serde::de::Error::duplicate_field("jobs"));
                            }
                            jobs__ = 
                                Some(map_.next_value::<Vec<::pbjson::private::NumberDeserialize<_>>>()?
                                    .into_iter().map(|x| x.0).collect())
                            ;
                        }
                    }
                }
                Ok(HoldJobsRequest {
                    holder: holder__.unwrap_or_default(),
                    jobs: jobs__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.HoldJobsRequest", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for HoldJobsResponse {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.seconds != 0. {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.HoldJobsResponse", len)?;
        if self.seconds != 0. {
            struct_ser.serialize_field("seconds", &self.seconds)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for HoldJobsResponse {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "seconds",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Seconds,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "seconds" => Ok(GeneratedField::Seconds),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = HoldJobsResponse;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.HoldJobsResponse")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<HoldJobsResponse, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut seconds__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Seconds => {
                            if seconds__.is_some() {
                                return Err(serde::de::Error::duplicate_field("seconds"));
                            }
                            seconds__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                    }
                }
                Ok(HoldJobsResponse {
                    seconds: seconds__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.HoldJobsResponse", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for InformationRate {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let len = 0;
        let struct_ser = serializer.serialize_struct("fadelab.v1.InformationRate", len)?;
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for InformationRate {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                            Err(serde::de::Error::unknown_field(value, FIELDS))
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = InformationRate;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.InformationRate")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<InformationRate, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                while map_.next_key::<GeneratedField>()?.is_some() {
                    let _ = map_.next_value::<serde::de::IgnoredAny>()?;
                }
                Ok(InformationRate {
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.InformationRate", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for Interleaver {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.rectangular.is_some() {
            len += 1;
        }
        if self.binary_weighted.is_some() {
            len += 1;
        }
        if self.psam.is_some() {
            len += 1;
        }
        if self.pattern.is_some() {
            len += 1;
        }
        if self.random.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.Interleaver", len)?;
        if let Some(v) = self.rectangular.as_ref() {
            struct_ser.serialize_field("rectangular", v)?;
        }
        if let Some(v) = self.binary_weighted.as_ref() {
            struct_ser.serialize_field("binary_weighted", v)?;
        }
        if let Some(v) = self.psam.as_ref() {
            struct_ser.serialize_field("psam", v)?;
        }
        if let Some(v) = self.pattern.as_ref() {
            struct_ser.serialize_field("pattern", v)?;
        }
        if let Some(v) = self.random.as_ref() {
            struct_ser.serialize_field("random", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for Interleaver {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "rectangular",
            "binary_weighted",
            "binaryWeighted",
            "psam",
            "pattern",
            "random",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Rectangular,
            BinaryWeighted,
            Psam,
            Pattern,
            Random,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "rectangular" => Ok(GeneratedField::Rectangular),
                            "binaryWeighted" | "binary_weighted" => Ok(GeneratedField::BinaryWeighted),
                            "psam" => Ok(GeneratedField::Psam),
                            "pattern" => Ok(GeneratedField::Pattern),
                            "random" => Ok(GeneratedField::Random),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = Interleaver;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.Interleaver")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<Interleaver, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut rectangular__ = None;
                let mut binary_weighted__ = None;
                let mut psam__ = None;
                let mut pattern__ = None;
                let mut random__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Rectangular => {
                            if rectangular__.is_some() {
                                return Err(serde::de::Error::duplicate_field("rectangular"));
                            }
                            rectangular__ = map_.next_value()?;
                        }
                        GeneratedField::BinaryWeighted => {
                            if binary_weighted__.is_some() {
                                return Err(serde::de::Error::duplicate_field("binaryWeighted"));
                            }
                            binary_weighted__ = map_.next_value()?;
                        }
                        GeneratedField::Psam => {
                            if psam__.is_some() {
                                return Err(serde::de::Error::duplicate_field("psam"));
                            }
                            psam__ = map_.next_value()?;
                        }
                        GeneratedField::Pattern => {
                            if pattern__.is_some() {
                                return Err(serde::de::Error::duplicate_field("pattern"));
                            }
                            pattern__ = map_.next_value()?;
                        }
                        GeneratedField::Random => {
                            if random__.is_some() {
                                return Err(serde::de::Error::duplicate_field("random"));
                            }
                            random__ = map_.next_value()?;
                        }
                    }
                }
                Ok(Interleaver {
                    rectangular: rectangular__,
                    binary_weighted: binary_weighted__,
                    psam: psam__,
                    pattern: pattern__,
                    random: random__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.Interleaver", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for Isi {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if !self.taps.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.Isi", len)?;
        if !self.taps.is_empty() {
            struct_ser.serialize_field("taps", &self.taps)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for Isi {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "taps",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Taps,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "taps" => Ok(GeneratedField::Taps),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = Isi;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.Isi")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<Isi, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut taps__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Taps => {
                            if taps__.is_some() {
                                return Err(serde::de::Error::duplicate_field("taps"));
                            }
                            taps__ = 
                                Some(map_.next_value::<Vec<::pbjson::private::NumberDeserialize<_>>>()?
                                    .into_iter().map(|x| x.0).collect())
                            ;
                        }
                    }
                }
                Ok(Isi {
                    taps: taps__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.Isi", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for Job {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.job != 0 {
            len += 1;
        }
        if !self.name.is_empty() {
            len += 1;
        }
        if !self.status.is_empty() {
            len += 1;
        }
        if !self.note.is_empty() {
            len += 1;
        }
        if self.priority != 0 {
            len += 1;
        }
        if self.engine_version != 0 {
            len += 1;
        }
        if self.progress != 0. {
            len += 1;
        }
        if self.submitted_at != 0. {
            len += 1;
        }
        if self.ended_at.is_some() {
            len += 1;
        }
        if !self.points.is_empty() {
            len += 1;
        }
        if self.study.is_some() {
            len += 1;
        }
        if !self.parameters.is_empty() {
            len += 1;
        }
        if self.by_ebn0 {
            len += 1;
        }
        if self.is_search {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.Job", len)?;
        if self.job != 0 {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("job", ToString::to_string(&self.job).as_str())?;
        }
        if !self.name.is_empty() {
            struct_ser.serialize_field("name", &self.name)?;
        }
        if !self.status.is_empty() {
            struct_ser.serialize_field("status", &self.status)?;
        }
        if !self.note.is_empty() {
            struct_ser.serialize_field("note", &self.note)?;
        }
        if self.priority != 0 {
            struct_ser.serialize_field("priority", &self.priority)?;
        }
        if self.engine_version != 0 {
            struct_ser.serialize_field("engine_version", &self.engine_version)?;
        }
        if self.progress != 0. {
            struct_ser.serialize_field("progress", &self.progress)?;
        }
        if self.submitted_at != 0. {
            struct_ser.serialize_field("submitted_at", &self.submitted_at)?;
        }
        if let Some(v) = self.ended_at.as_ref() {
            struct_ser.serialize_field("ended_at", v)?;
        }
        if !self.points.is_empty() {
            struct_ser.serialize_field("points", &self.points)?;
        }
        if let Some(v) = self.study.as_ref() {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("study", ToString::to_string(&v).as_str())?;
        }
        if !self.parameters.is_empty() {
            struct_ser.serialize_field("parameters", &self.parameters)?;
        }
        if self.by_ebn0 {
            struct_ser.serialize_field("by_ebn0", &self.by_ebn0)?;
        }
        if self.is_search {
            struct_ser.serialize_field("is_search", &self.is_search)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for Job {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "job",
            "name",
            "status",
            "note",
            "priority",
            "engine_version",
            "engineVersion",
            "progress",
            "submitted_at",
            "submittedAt",
            "ended_at",
            "endedAt",
            "points",
            "study",
            "parameters",
            "by_ebn0",
            "byEbn0",
            "is_search",
            "isSearch",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Job,
            Name,
            Status,
            Note,
            Priority,
            EngineVersion,
            Progress,
            SubmittedAt,
            EndedAt,
            Points,
            Study,
            Parameters,
            ByEbn0,
            IsSearch,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "job" => Ok(GeneratedField::Job),
                            "name" => Ok(GeneratedField::Name),
                            "status" => Ok(GeneratedField::Status),
                            "note" => Ok(GeneratedField::Note),
                            "priority" => Ok(GeneratedField::Priority),
                            "engineVersion" | "engine_version" => Ok(GeneratedField::EngineVersion),
                            "progress" => Ok(GeneratedField::Progress),
                            "submittedAt" | "submitted_at" => Ok(GeneratedField::SubmittedAt),
                            "endedAt" | "ended_at" => Ok(GeneratedField::EndedAt),
                            "points" => Ok(GeneratedField::Points),
                            "study" => Ok(GeneratedField::Study),
                            "parameters" => Ok(GeneratedField::Parameters),
                            "byEbn0" | "by_ebn0" => Ok(GeneratedField::ByEbn0),
                            "isSearch" | "is_search" => Ok(GeneratedField::IsSearch),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = Job;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.Job")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<Job, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut job__ = None;
                let mut name__ = None;
                let mut status__ = None;
                let mut note__ = None;
                let mut priority__ = None;
                let mut engine_version__ = None;
                let mut progress__ = None;
                let mut submitted_at__ = None;
                let mut ended_at__ = None;
                let mut points__ = None;
                let mut study__ = None;
                let mut parameters__ = None;
                let mut by_ebn0__ = None;
                let mut is_search__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Job => {
                            if job__.is_some() {
                                return Err(serde::de::Error::duplicate_field("job"));
                            }
                            job__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::Name => {
                            if name__.is_some() {
                                return Err(serde::de::Error::duplicate_field("name"));
                            }
                            name__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Status => {
                            if status__.is_some() {
                                return Err(serde::de::Error::duplicate_field("status"));
                            }
                            status__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Note => {
                            if note__.is_some() {
                                return Err(serde::de::Error::duplicate_field("note"));
                            }
                            note__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Priority => {
                            if priority__.is_some() {
                                return Err(serde::de::Error::duplicate_field("priority"));
                            }
                            priority__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::EngineVersion => {
                            if engine_version__.is_some() {
                                return Err(serde::de::Error::duplicate_field("engineVersion"));
                            }
                            engine_version__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::Progress => {
                            if progress__.is_some() {
                                return Err(serde::de::Error::duplicate_field("progress"));
                            }
                            progress__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::SubmittedAt => {
                            if submitted_at__.is_some() {
                                return Err(serde::de::Error::duplicate_field("submittedAt"));
                            }
                            submitted_at__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::EndedAt => {
                            if ended_at__.is_some() {
                                return Err(serde::de::Error::duplicate_field("endedAt"));
                            }
                            ended_at__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Points => {
                            if points__.is_some() {
                                return Err(serde::de::Error::duplicate_field("points"));
                            }
                            points__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Study => {
                            if study__.is_some() {
                                return Err(serde::de::Error::duplicate_field("study"));
                            }
                            study__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Parameters => {
                            if parameters__.is_some() {
                                return Err(serde::de::Error::duplicate_field("parameters"));
                            }
                            parameters__ = Some(map_.next_value()?);
                        }
                        GeneratedField::ByEbn0 => {
                            if by_ebn0__.is_some() {
                                return Err(serde::de::Error::duplicate_field("byEbn0"));
                            }
                            by_ebn0__ = Some(map_.next_value()?);
                        }
                        GeneratedField::IsSearch => {
                            if is_search__.is_some() {
                                return Err(serde::de::Error::duplicate_field("isSearch"));
                            }
                            is_search__ = Some(map_.next_value()?);
                        }
                    }
                }
                Ok(Job {
                    job: job__.unwrap_or_default(),
                    name: name__.unwrap_or_default(),
                    status: status__.unwrap_or_default(),
                    note: note__.unwrap_or_default(),
                    priority: priority__.unwrap_or_default(),
                    engine_version: engine_version__.unwrap_or_default(),
                    progress: progress__.unwrap_or_default(),
                    submitted_at: submitted_at__.unwrap_or_default(),
                    ended_at: ended_at__,
                    points: points__.unwrap_or_default(),
                    study: study__,
                    parameters: parameters__.unwrap_or_default(),
                    by_ebn0: by_ebn0__.unwrap_or_default(),
                    is_search: is_search__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.Job", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for Lease {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.id != 0 {
            len += 1;
        }
        if !self.work.is_empty() {
            len += 1;
        }
        if self.first_frame != 0 {
            len += 1;
        }
        if self.frames != 0 {
            len += 1;
        }
        if self.alone {
            len += 1;
        }
        if self.job != 0 {
            len += 1;
        }
        if self.batch != 0 {
            len += 1;
        }
        if !self.later_frames.is_empty() {
            len += 1;
        }
        if self.threads.is_some() {
            len += 1;
        }
        if self.batch_seconds != 0. {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.Lease", len)?;
        if self.id != 0 {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("id", ToString::to_string(&self.id).as_str())?;
        }
        if !self.work.is_empty() {
            struct_ser.serialize_field("work", &self.work)?;
        }
        if self.first_frame != 0 {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("first_frame", ToString::to_string(&self.first_frame).as_str())?;
        }
        if self.frames != 0 {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("frames", ToString::to_string(&self.frames).as_str())?;
        }
        if self.alone {
            struct_ser.serialize_field("alone", &self.alone)?;
        }
        if self.job != 0 {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("job", ToString::to_string(&self.job).as_str())?;
        }
        if self.batch != 0 {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("batch", ToString::to_string(&self.batch).as_str())?;
        }
        if !self.later_frames.is_empty() {
            struct_ser.serialize_field("later_frames", &self.later_frames.iter().map(ToString::to_string).collect::<Vec<_>>())?;
        }
        if let Some(v) = self.threads.as_ref() {
            struct_ser.serialize_field("threads", v)?;
        }
        if self.batch_seconds != 0. {
            struct_ser.serialize_field("batch_seconds", &self.batch_seconds)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for Lease {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "id",
            "work",
            "first_frame",
            "firstFrame",
            "frames",
            "alone",
            "job",
            "batch",
            "later_frames",
            "laterFrames",
            "threads",
            "batch_seconds",
            "batchSeconds",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Id,
            Work,
            FirstFrame,
            Frames,
            Alone,
            Job,
            Batch,
            LaterFrames,
            Threads,
            BatchSeconds,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "id" => Ok(GeneratedField::Id),
                            "work" => Ok(GeneratedField::Work),
                            "firstFrame" | "first_frame" => Ok(GeneratedField::FirstFrame),
                            "frames" => Ok(GeneratedField::Frames),
                            "alone" => Ok(GeneratedField::Alone),
                            "job" => Ok(GeneratedField::Job),
                            "batch" => Ok(GeneratedField::Batch),
                            "laterFrames" | "later_frames" => Ok(GeneratedField::LaterFrames),
                            "threads" => Ok(GeneratedField::Threads),
                            "batchSeconds" | "batch_seconds" => Ok(GeneratedField::BatchSeconds),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = Lease;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.Lease")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<Lease, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut id__ = None;
                let mut work__ = None;
                let mut first_frame__ = None;
                let mut frames__ = None;
                let mut alone__ = None;
                let mut job__ = None;
                let mut batch__ = None;
                let mut later_frames__ = None;
                let mut threads__ = None;
                let mut batch_seconds__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Id => {
                            if id__.is_some() {
                                return Err(serde::de::Error::duplicate_field("id"));
                            }
                            id__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::Work => {
                            if work__.is_some() {
                                return Err(serde::de::Error::duplicate_field("work"));
                            }
                            work__ = Some(map_.next_value()?);
                        }
                        GeneratedField::FirstFrame => {
                            if first_frame__.is_some() {
                                return Err(serde::de::Error::duplicate_field("firstFrame"));
                            }
                            first_frame__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::Frames => {
                            if frames__.is_some() {
                                return Err(serde::de::Error::duplicate_field("frames"));
                            }
                            frames__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::Alone => {
                            if alone__.is_some() {
                                return Err(serde::de::Error::duplicate_field("alone"));
                            }
                            alone__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Job => {
                            if job__.is_some() {
                                return Err(serde::de::Error::duplicate_field("job"));
                            }
                            job__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::Batch => {
                            if batch__.is_some() {
                                return Err(serde::de::Error::duplicate_field("batch"));
                            }
                            batch__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::LaterFrames => {
                            if later_frames__.is_some() {
                                return Err(serde::de::Error::duplicate_field("laterFrames"));
                            }
                            later_frames__ = 
                                Some(map_.next_value::<Vec<::pbjson::private::NumberDeserialize<_>>>()?
                                    .into_iter().map(|x| x.0).collect())
                            ;
                        }
                        GeneratedField::Threads => {
                            if threads__.is_some() {
                                return Err(serde::de::Error::duplicate_field("threads"));
                            }
                            threads__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::BatchSeconds => {
                            if batch_seconds__.is_some() {
                                return Err(serde::de::Error::duplicate_field("batchSeconds"));
                            }
                            batch_seconds__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                    }
                }
                Ok(Lease {
                    id: id__.unwrap_or_default(),
                    work: work__.unwrap_or_default(),
                    first_frame: first_frame__.unwrap_or_default(),
                    frames: frames__.unwrap_or_default(),
                    alone: alone__.unwrap_or_default(),
                    job: job__.unwrap_or_default(),
                    batch: batch__.unwrap_or_default(),
                    later_frames: later_frames__.unwrap_or_default(),
                    threads: threads__,
                    batch_seconds: batch_seconds__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.Lease", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for Level {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.length.is_some() {
            len += 1;
        }
        if self.rate.is_some() {
            len += 1;
        }
        if self.seed.is_some() {
            len += 1;
        }
        if !self.degrees.is_empty() {
            len += 1;
        }
        if self.matrix.is_some() {
            len += 1;
        }
        if self.matrix_hash.is_some() {
            len += 1;
        }
        if self.decoder.is_some() {
            len += 1;
        }
        if self.scramble.is_some() {
            len += 1;
        }
        if !self.lambda.is_empty() {
            len += 1;
        }
        if !self.rho.is_empty() {
            len += 1;
        }
        if !self.puncture.is_empty() {
            len += 1;
        }
        if !self.shorten.is_empty() {
            len += 1;
        }
        if self.code.is_some() {
            len += 1;
        }
        if self.information_bits.is_some() {
            len += 1;
        }
        if self.base_graph.is_some() {
            len += 1;
        }
        if self.rv.is_some() {
            len += 1;
        }
        if self.bit_interleaver.is_some() {
            len += 1;
        }
        if self.variant.is_some() {
            len += 1;
        }
        if self.extension.is_some() {
            len += 1;
        }
        if self.design_iterations.is_some() {
            len += 1;
        }
        if self.long_cycles.is_some() {
            len += 1;
        }
        if self.crc.is_some() {
            len += 1;
        }
        if self.systematic.is_some() {
            len += 1;
        }
        if self.construction.is_some() {
            len += 1;
        }
        if self.design_esn0_db.is_some() {
            len += 1;
        }
        if self.design_erasure.is_some() {
            len += 1;
        }
        if !self.frozen.is_empty() {
            len += 1;
        }
        if self.rate_matching.is_some() {
            len += 1;
        }
        if !self.generators.is_empty() {
            len += 1;
        }
        if self.feedback.is_some() {
            len += 1;
        }
        if self.termination.is_some() {
            len += 1;
        }
        if !self.puncture_pattern.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.Level", len)?;
        if let Some(v) = self.length.as_ref() {
            struct_ser.serialize_field("length", v)?;
        }
        if let Some(v) = self.rate.as_ref() {
            struct_ser.serialize_field("rate", v)?;
        }
        if let Some(v) = self.seed.as_ref() {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("seed", ToString::to_string(&v).as_str())?;
        }
        if !self.degrees.is_empty() {
            struct_ser.serialize_field("degrees", &self.degrees)?;
        }
        if let Some(v) = self.matrix.as_ref() {
            struct_ser.serialize_field("matrix", v)?;
        }
        if let Some(v) = self.matrix_hash.as_ref() {
            struct_ser.serialize_field("matrix_hash", v)?;
        }
        if let Some(v) = self.decoder.as_ref() {
            struct_ser.serialize_field("decoder", v)?;
        }
        if let Some(v) = self.scramble.as_ref() {
            struct_ser.serialize_field("scramble", v)?;
        }
        if !self.lambda.is_empty() {
            struct_ser.serialize_field("lambda", &self.lambda)?;
        }
        if !self.rho.is_empty() {
            struct_ser.serialize_field("rho", &self.rho)?;
        }
        if !self.puncture.is_empty() {
            struct_ser.serialize_field("puncture", &self.puncture)?;
        }
        if !self.shorten.is_empty() {
            struct_ser.serialize_field("shorten", &self.shorten)?;
        }
        if let Some(v) = self.code.as_ref() {
            struct_ser.serialize_field("code", v)?;
        }
        if let Some(v) = self.information_bits.as_ref() {
            struct_ser.serialize_field("information_bits", v)?;
        }
        if let Some(v) = self.base_graph.as_ref() {
            struct_ser.serialize_field("base_graph", v)?;
        }
        if let Some(v) = self.rv.as_ref() {
            struct_ser.serialize_field("rv", v)?;
        }
        if let Some(v) = self.bit_interleaver.as_ref() {
            struct_ser.serialize_field("bit_interleaver", v)?;
        }
        if let Some(v) = self.variant.as_ref() {
            struct_ser.serialize_field("variant", v)?;
        }
        if let Some(v) = self.extension.as_ref() {
            struct_ser.serialize_field("extension", v)?;
        }
        if let Some(v) = self.design_iterations.as_ref() {
            struct_ser.serialize_field("design_iterations", v)?;
        }
        if let Some(v) = self.long_cycles.as_ref() {
            struct_ser.serialize_field("long_cycles", v)?;
        }
        if let Some(v) = self.crc.as_ref() {
            struct_ser.serialize_field("crc", v)?;
        }
        if let Some(v) = self.systematic.as_ref() {
            struct_ser.serialize_field("systematic", v)?;
        }
        if let Some(v) = self.construction.as_ref() {
            struct_ser.serialize_field("construction", v)?;
        }
        if let Some(v) = self.design_esn0_db.as_ref() {
            struct_ser.serialize_field("design_esn0_db", v)?;
        }
        if let Some(v) = self.design_erasure.as_ref() {
            struct_ser.serialize_field("design_erasure", v)?;
        }
        if !self.frozen.is_empty() {
            struct_ser.serialize_field("frozen", &self.frozen)?;
        }
        if let Some(v) = self.rate_matching.as_ref() {
            struct_ser.serialize_field("rate_matching", v)?;
        }
        if !self.generators.is_empty() {
            struct_ser.serialize_field("generators", &self.generators)?;
        }
        if let Some(v) = self.feedback.as_ref() {
            struct_ser.serialize_field("feedback", v)?;
        }
        if let Some(v) = self.termination.as_ref() {
            struct_ser.serialize_field("termination", v)?;
        }
        if !self.puncture_pattern.is_empty() {
            struct_ser.serialize_field("puncture_pattern", &self.puncture_pattern)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for Level {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "length",
            "rate",
            "seed",
            "degrees",
            "matrix",
            "matrix_hash",
            "matrixHash",
            "decoder",
            "scramble",
            "lambda",
            "rho",
            "puncture",
            "shorten",
            "code",
            "information_bits",
            "informationBits",
            "base_graph",
            "baseGraph",
            "rv",
            "bit_interleaver",
            "bitInterleaver",
            "variant",
            "extension",
            "design_iterations",
            "designIterations",
            "long_cycles",
            "longCycles",
            "crc",
            "systematic",
            "construction",
            "design_esn0_db",
            "designEsn0Db",
            "design_erasure",
            "designErasure",
            "frozen",
            "rate_matching",
            "rateMatching",
            "generators",
            "feedback",
            "termination",
            "puncture_pattern",
            "puncturePattern",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Length,
            Rate,
            Seed,
            Degrees,
            Matrix,
            MatrixHash,
            Decoder,
            Scramble,
            Lambda,
            Rho,
            Puncture,
            Shorten,
            Code,
            InformationBits,
            BaseGraph,
            Rv,
            BitInterleaver,
            Variant,
            Extension,
            DesignIterations,
            LongCycles,
            Crc,
            Systematic,
            Construction,
            DesignEsn0Db,
            DesignErasure,
            Frozen,
            RateMatching,
            Generators,
            Feedback,
            Termination,
            PuncturePattern,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "length" => Ok(GeneratedField::Length),
                            "rate" => Ok(GeneratedField::Rate),
                            "seed" => Ok(GeneratedField::Seed),
                            "degrees" => Ok(GeneratedField::Degrees),
                            "matrix" => Ok(GeneratedField::Matrix),
                            "matrixHash" | "matrix_hash" => Ok(GeneratedField::MatrixHash),
                            "decoder" => Ok(GeneratedField::Decoder),
                            "scramble" => Ok(GeneratedField::Scramble),
                            "lambda" => Ok(GeneratedField::Lambda),
                            "rho" => Ok(GeneratedField::Rho),
                            "puncture" => Ok(GeneratedField::Puncture),
                            "shorten" => Ok(GeneratedField::Shorten),
                            "code" => Ok(GeneratedField::Code),
                            "informationBits" | "information_bits" => Ok(GeneratedField::InformationBits),
                            "baseGraph" | "base_graph" => Ok(GeneratedField::BaseGraph),
                            "rv" => Ok(GeneratedField::Rv),
                            "bitInterleaver" | "bit_interleaver" => Ok(GeneratedField::BitInterleaver),
                            "variant" => Ok(GeneratedField::Variant),
                            "extension" => Ok(GeneratedField::Extension),
                            "designIterations" | "design_iterations" => Ok(GeneratedField::DesignIterations),
                            "longCycles" | "long_cycles" => Ok(GeneratedField::LongCycles),
                            "crc" => Ok(GeneratedField::Crc),
                            "systematic" => Ok(GeneratedField::Systematic),
                            "construction" => Ok(GeneratedField::Construction),
                            "designEsn0Db" | "design_esn0_db" => Ok(GeneratedField::DesignEsn0Db),
                            "designErasure" | "design_erasure" => Ok(GeneratedField::DesignErasure),
                            "frozen" => Ok(GeneratedField::Frozen),
                            "rateMatching" | "rate_matching" => Ok(GeneratedField::RateMatching),
                            "generators" => Ok(GeneratedField::Generators),
                            "feedback" => Ok(GeneratedField::Feedback),
                            "termination" => Ok(GeneratedField::Termination),
                            "puncturePattern" | "puncture_pattern" => Ok(GeneratedField::PuncturePattern),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = Level;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.Level")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<Level, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut length__ = None;
                let mut rate__ = None;
                let mut seed__ = None;
                let mut degrees__ = None;
                let mut matrix__ = None;
                let mut matrix_hash__ = None;
                let mut decoder__ = None;
                let mut scramble__ = None;
                let mut lambda__ = None;
                let mut rho__ = None;
                let mut puncture__ = None;
                let mut shorten__ = None;
                let mut code__ = None;
                let mut information_bits__ = None;
                let mut base_graph__ = None;
                let mut rv__ = None;
                let mut bit_interleaver__ = None;
                let mut variant__ = None;
                let mut extension__ = None;
                let mut design_iterations__ = None;
                let mut long_cycles__ = None;
                let mut crc__ = None;
                let mut systematic__ = None;
                let mut construction__ = None;
                let mut design_esn0_db__ = None;
                let mut design_erasure__ = None;
                let mut frozen__ = None;
                let mut rate_matching__ = None;
                let mut generators__ = None;
                let mut feedback__ = None;
                let mut termination__ = None;
                let mut puncture_pattern__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Length => {
                            if length__.is_some() {
                                return Err(serde::de::Error::duplicate_field("length"));
                            }
                            length__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Rate => {
                            if rate__.is_some() {
                                return Err(serde::de::Error::duplicate_field("rate"));
                            }
                            rate__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Seed => {
                            if seed__.is_some() {
                                return Err(serde::de::Error::duplicate_field("seed"));
                            }
                            seed__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Degrees => {
                            if degrees__.is_some() {
                                return Err(serde::de::Error::duplicate_field("degrees"));
                            }
                            degrees__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Matrix => {
                            if matrix__.is_some() {
                                return Err(serde::de::Error::duplicate_field("matrix"));
                            }
                            matrix__ = map_.next_value()?;
                        }
                        GeneratedField::MatrixHash => {
                            if matrix_hash__.is_some() {
                                return Err(serde::de::Error::duplicate_field("matrixHash"));
                            }
                            matrix_hash__ = map_.next_value()?;
                        }
                        GeneratedField::Decoder => {
                            if decoder__.is_some() {
                                return Err(serde::de::Error::duplicate_field("decoder"));
                            }
                            decoder__ = map_.next_value()?;
                        }
                        GeneratedField::Scramble => {
                            if scramble__.is_some() {
                                return Err(serde::de::Error::duplicate_field("scramble"));
                            }
                            scramble__ = map_.next_value()?;
                        }
                        GeneratedField::Lambda => {
                            if lambda__.is_some() {
                                return Err(serde::de::Error::duplicate_field("lambda"));
                            }
                            lambda__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Rho => {
                            if rho__.is_some() {
                                return Err(serde::de::Error::duplicate_field("rho"));
                            }
                            rho__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Puncture => {
                            if puncture__.is_some() {
                                return Err(serde::de::Error::duplicate_field("puncture"));
                            }
                            puncture__ = 
                                Some(map_.next_value::<Vec<::pbjson::private::NumberDeserialize<_>>>()?
                                    .into_iter().map(|x| x.0).collect())
                            ;
                        }
                        GeneratedField::Shorten => {
                            if shorten__.is_some() {
                                return Err(serde::de::Error::duplicate_field("shorten"));
                            }
                            shorten__ = 
                                Some(map_.next_value::<Vec<::pbjson::private::NumberDeserialize<_>>>()?
                                    .into_iter().map(|x| x.0).collect())
                            ;
                        }
                        GeneratedField::Code => {
                            if code__.is_some() {
                                return Err(serde::de::Error::duplicate_field("code"));
                            }
                            code__ = map_.next_value()?;
                        }
                        GeneratedField::InformationBits => {
                            if information_bits__.is_some() {
                                return Err(serde::de::Error::duplicate_field("informationBits"));
                            }
                            information_bits__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::BaseGraph => {
                            if base_graph__.is_some() {
                                return Err(serde::de::Error::duplicate_field("baseGraph"));
                            }
                            base_graph__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Rv => {
                            if rv__.is_some() {
                                return Err(serde::de::Error::duplicate_field("rv"));
                            }
                            rv__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::BitInterleaver => {
                            if bit_interleaver__.is_some() {
                                return Err(serde::de::Error::duplicate_field("bitInterleaver"));
                            }
                            bit_interleaver__ = map_.next_value()?;
                        }
                        GeneratedField::Variant => {
                            if variant__.is_some() {
                                return Err(serde::de::Error::duplicate_field("variant"));
                            }
                            variant__ = map_.next_value()?;
                        }
                        GeneratedField::Extension => {
                            if extension__.is_some() {
                                return Err(serde::de::Error::duplicate_field("extension"));
                            }
                            extension__ = map_.next_value()?;
                        }
                        GeneratedField::DesignIterations => {
                            if design_iterations__.is_some() {
                                return Err(serde::de::Error::duplicate_field("designIterations"));
                            }
                            design_iterations__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::LongCycles => {
                            if long_cycles__.is_some() {
                                return Err(serde::de::Error::duplicate_field("longCycles"));
                            }
                            long_cycles__ = map_.next_value()?;
                        }
                        GeneratedField::Crc => {
                            if crc__.is_some() {
                                return Err(serde::de::Error::duplicate_field("crc"));
                            }
                            crc__ = map_.next_value()?;
                        }
                        GeneratedField::Systematic => {
                            if systematic__.is_some() {
                                return Err(serde::de::Error::duplicate_field("systematic"));
                            }
                            systematic__ = map_.next_value()?;
                        }
                        GeneratedField::Construction => {
                            if construction__.is_some() {
                                return Err(serde::de::Error::duplicate_field("construction"));
                            }
                            construction__ = map_.next_value()?;
                        }
                        GeneratedField::DesignEsn0Db => {
                            if design_esn0_db__.is_some() {
                                return Err(serde::de::Error::duplicate_field("designEsn0Db"));
                            }
                            design_esn0_db__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::DesignErasure => {
                            if design_erasure__.is_some() {
                                return Err(serde::de::Error::duplicate_field("designErasure"));
                            }
                            design_erasure__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Frozen => {
                            if frozen__.is_some() {
                                return Err(serde::de::Error::duplicate_field("frozen"));
                            }
                            frozen__ = 
                                Some(map_.next_value::<Vec<::pbjson::private::NumberDeserialize<_>>>()?
                                    .into_iter().map(|x| x.0).collect())
                            ;
                        }
                        GeneratedField::RateMatching => {
                            if rate_matching__.is_some() {
                                return Err(serde::de::Error::duplicate_field("rateMatching"));
                            }
                            rate_matching__ = map_.next_value()?;
                        }
                        GeneratedField::Generators => {
                            if generators__.is_some() {
                                return Err(serde::de::Error::duplicate_field("generators"));
                            }
                            generators__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Feedback => {
                            if feedback__.is_some() {
                                return Err(serde::de::Error::duplicate_field("feedback"));
                            }
                            feedback__ = map_.next_value()?;
                        }
                        GeneratedField::Termination => {
                            if termination__.is_some() {
                                return Err(serde::de::Error::duplicate_field("termination"));
                            }
                            termination__ = map_.next_value()?;
                        }
                        GeneratedField::PuncturePattern => {
                            if puncture_pattern__.is_some() {
                                return Err(serde::de::Error::duplicate_field("puncturePattern"));
                            }
                            puncture_pattern__ = Some(map_.next_value()?);
                        }
                    }
                }
                Ok(Level {
                    length: length__,
                    rate: rate__,
                    seed: seed__,
                    degrees: degrees__.unwrap_or_default(),
                    matrix: matrix__,
                    matrix_hash: matrix_hash__,
                    decoder: decoder__,
                    scramble: scramble__,
                    lambda: lambda__.unwrap_or_default(),
                    rho: rho__.unwrap_or_default(),
                    puncture: puncture__.unwrap_or_default(),
                    shorten: shorten__.unwrap_or_default(),
                    code: code__,
                    information_bits: information_bits__,
                    base_graph: base_graph__,
                    rv: rv__,
                    bit_interleaver: bit_interleaver__,
                    variant: variant__,
                    extension: extension__,
                    design_iterations: design_iterations__,
                    long_cycles: long_cycles__,
                    crc: crc__,
                    systematic: systematic__,
                    construction: construction__,
                    design_esn0_db: design_esn0_db__,
                    design_erasure: design_erasure__,
                    frozen: frozen__.unwrap_or_default(),
                    rate_matching: rate_matching__,
                    generators: generators__.unwrap_or_default(),
                    feedback: feedback__,
                    termination: termination__,
                    puncture_pattern: puncture_pattern__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.Level", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for ListJobsRequest {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.limit != 0 {
            len += 1;
        }
        if self.before.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.ListJobsRequest", len)?;
        if self.limit != 0 {
            struct_ser.serialize_field("limit", &self.limit)?;
        }
        if let Some(v) = self.before.as_ref() {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("before", ToString::to_string(&v).as_str())?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for ListJobsRequest {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "limit",
            "before",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Limit,
            Before,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "limit" => Ok(GeneratedField::Limit),
                            "before" => Ok(GeneratedField::Before),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = ListJobsRequest;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.ListJobsRequest")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<ListJobsRequest, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut limit__ = None;
                let mut before__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Limit => {
                            if limit__.is_some() {
                                return Err(serde::de::Error::duplicate_field("limit"));
                            }
                            limit__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::Before => {
                            if before__.is_some() {
                                return Err(serde::de::Error::duplicate_field("before"));
                            }
                            before__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                    }
                }
                Ok(ListJobsRequest {
                    limit: limit__.unwrap_or_default(),
                    before: before__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.ListJobsRequest", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for ListJobsResponse {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if !self.jobs.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.ListJobsResponse", len)?;
        if !self.jobs.is_empty() {
            struct_ser.serialize_field("jobs", &self.jobs)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for ListJobsResponse {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "jobs",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Jobs,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "jobs" => Ok(GeneratedField::Jobs),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = ListJobsResponse;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.ListJobsResponse")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<ListJobsResponse, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut jobs__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Jobs => {
                            if jobs__.is_some() {
                                return Err(serde::de::Error::duplicate_field("jobs"));
                            }
                            jobs__ = Some(map_.next_value()?);
                        }
                    }
                }
                Ok(ListJobsResponse {
                    jobs: jobs__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.ListJobsResponse", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for ListStudiesRequest {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.limit != 0 {
            len += 1;
        }
        if self.before.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.ListStudiesRequest", len)?;
        if self.limit != 0 {
            struct_ser.serialize_field("limit", &self.limit)?;
        }
        if let Some(v) = self.before.as_ref() {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("before", ToString::to_string(&v).as_str())?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for ListStudiesRequest {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "limit",
            "before",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Limit,
            Before,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "limit" => Ok(GeneratedField::Limit),
                            "before" => Ok(GeneratedField::Before),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = ListStudiesRequest;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.ListStudiesRequest")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<ListStudiesRequest, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut limit__ = None;
                let mut before__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Limit => {
                            if limit__.is_some() {
                                return Err(serde::de::Error::duplicate_field("limit"));
                            }
                            limit__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::Before => {
                            if before__.is_some() {
                                return Err(serde::de::Error::duplicate_field("before"));
                            }
                            before__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                    }
                }
                Ok(ListStudiesRequest {
                    limit: limit__.unwrap_or_default(),
                    before: before__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.ListStudiesRequest", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for ListStudiesResponse {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if !self.studies.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.ListStudiesResponse", len)?;
        if !self.studies.is_empty() {
            struct_ser.serialize_field("studies", &self.studies)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for ListStudiesResponse {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "studies",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Studies,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "studies" => Ok(GeneratedField::Studies),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = ListStudiesResponse;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.ListStudiesResponse")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<ListStudiesResponse, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut studies__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Studies => {
                            if studies__.is_some() {
                                return Err(serde::de::Error::duplicate_field("studies"));
                            }
                            studies__ = Some(map_.next_value()?);
                        }
                    }
                }
                Ok(ListStudiesResponse {
                    studies: studies__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.ListStudiesResponse", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for LlrDistribution {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if !self.llrs.is_empty() {
            len += 1;
        }
        if self.prior.is_some() {
            len += 1;
        }
        if self.prior_model.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.LlrDistribution", len)?;
        if !self.llrs.is_empty() {
            struct_ser.serialize_field("llrs", &self.llrs)?;
        }
        if let Some(v) = self.prior.as_ref() {
            struct_ser.serialize_field("prior", v)?;
        }
        if let Some(v) = self.prior_model.as_ref() {
            struct_ser.serialize_field("prior_model", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for LlrDistribution {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "llrs",
            "prior",
            "prior_model",
            "priorModel",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Llrs,
            Prior,
            PriorModel,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "llrs" => Ok(GeneratedField::Llrs),
                            "prior" => Ok(GeneratedField::Prior),
                            "priorModel" | "prior_model" => Ok(GeneratedField::PriorModel),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = LlrDistribution;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.LlrDistribution")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<LlrDistribution, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut llrs__ = None;
                let mut prior__ = None;
                let mut prior_model__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Llrs => {
                            if llrs__.is_some() {
                                return Err(serde::de::Error::duplicate_field("llrs"));
                            }
                            llrs__ = 
                                Some(map_.next_value::<Vec<::pbjson::private::NumberDeserialize<_>>>()?
                                    .into_iter().map(|x| x.0).collect())
                            ;
                        }
                        GeneratedField::Prior => {
                            if prior__.is_some() {
                                return Err(serde::de::Error::duplicate_field("prior"));
                            }
                            prior__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::PriorModel => {
                            if prior_model__.is_some() {
                                return Err(serde::de::Error::duplicate_field("priorModel"));
                            }
                            prior_model__ = map_.next_value()?;
                        }
                    }
                }
                Ok(LlrDistribution {
                    llrs: llrs__.unwrap_or_default(),
                    prior: prior__,
                    prior_model: prior_model__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.LlrDistribution", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for Lmmse {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.alpha.is_some() {
            len += 1;
        }
        if self.doppler.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.Lmmse", len)?;
        if let Some(v) = self.alpha.as_ref() {
            struct_ser.serialize_field("alpha", v)?;
        }
        if let Some(v) = self.doppler.as_ref() {
            struct_ser.serialize_field("doppler", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for Lmmse {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "alpha",
            "doppler",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Alpha,
            Doppler,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "alpha" => Ok(GeneratedField::Alpha),
                            "doppler" => Ok(GeneratedField::Doppler),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = Lmmse;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.Lmmse")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<Lmmse, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut alpha__ = None;
                let mut doppler__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Alpha => {
                            if alpha__.is_some() {
                                return Err(serde::de::Error::duplicate_field("alpha"));
                            }
                            alpha__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Doppler => {
                            if doppler__.is_some() {
                                return Err(serde::de::Error::duplicate_field("doppler"));
                            }
                            doppler__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                    }
                }
                Ok(Lmmse {
                    alpha: alpha__,
                    doppler: doppler__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.Lmmse", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for Markov {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if !self.states.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.Markov", len)?;
        if !self.states.is_empty() {
            struct_ser.serialize_field("states", &self.states)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for Markov {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "states",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            States,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "states" => Ok(GeneratedField::States),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = Markov;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.Markov")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<Markov, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut states__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::States => {
                            if states__.is_some() {
                                return Err(serde::de::Error::duplicate_field("states"));
                            }
                            states__ = Some(map_.next_value()?);
                        }
                    }
                }
                Ok(Markov {
                    states: states__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.Markov", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for MarkovState {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.re.is_some() {
            len += 1;
        }
        if self.im.is_some() {
            len += 1;
        }
        if !self.next.is_empty() {
            len += 1;
        }
        if self.noise_scale.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.MarkovState", len)?;
        if let Some(v) = self.re.as_ref() {
            struct_ser.serialize_field("re", v)?;
        }
        if let Some(v) = self.im.as_ref() {
            struct_ser.serialize_field("im", v)?;
        }
        if !self.next.is_empty() {
            struct_ser.serialize_field("next", &self.next)?;
        }
        if let Some(v) = self.noise_scale.as_ref() {
            struct_ser.serialize_field("noise_scale", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for MarkovState {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "re",
            "im",
            "next",
            "noise_scale",
            "noiseScale",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Re,
            Im,
            Next,
            NoiseScale,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "re" => Ok(GeneratedField::Re),
                            "im" => Ok(GeneratedField::Im),
                            "next" => Ok(GeneratedField::Next),
                            "noiseScale" | "noise_scale" => Ok(GeneratedField::NoiseScale),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = MarkovState;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.MarkovState")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<MarkovState, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut re__ = None;
                let mut im__ = None;
                let mut next__ = None;
                let mut noise_scale__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Re => {
                            if re__.is_some() {
                                return Err(serde::de::Error::duplicate_field("re"));
                            }
                            re__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Im => {
                            if im__.is_some() {
                                return Err(serde::de::Error::duplicate_field("im"));
                            }
                            im__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Next => {
                            if next__.is_some() {
                                return Err(serde::de::Error::duplicate_field("next"));
                            }
                            next__ = 
                                Some(map_.next_value::<Vec<::pbjson::private::NumberDeserialize<_>>>()?
                                    .into_iter().map(|x| x.0).collect())
                            ;
                        }
                        GeneratedField::NoiseScale => {
                            if noise_scale__.is_some() {
                                return Err(serde::de::Error::duplicate_field("noiseScale"));
                            }
                            noise_scale__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                    }
                }
                Ok(MarkovState {
                    re: re__,
                    im: im__,
                    next: next__.unwrap_or_default(),
                    noise_scale: noise_scale__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.MarkovState", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for Modulation {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.name.is_some() {
            len += 1;
        }
        if !self.points.is_empty() {
            len += 1;
        }
        if self.demapper.is_some() {
            len += 1;
        }
        if self.interleave.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.Modulation", len)?;
        if let Some(v) = self.name.as_ref() {
            struct_ser.serialize_field("name", v)?;
        }
        if !self.points.is_empty() {
            struct_ser.serialize_field("points", &self.points)?;
        }
        if let Some(v) = self.demapper.as_ref() {
            struct_ser.serialize_field("demapper", v)?;
        }
        if let Some(v) = self.interleave.as_ref() {
            struct_ser.serialize_field("interleave", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for Modulation {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "name",
            "points",
            "demapper",
            "interleave",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Name,
            Points,
            Demapper,
            Interleave,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "name" => Ok(GeneratedField::Name),
                            "points" => Ok(GeneratedField::Points),
                            "demapper" => Ok(GeneratedField::Demapper),
                            "interleave" => Ok(GeneratedField::Interleave),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = Modulation;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.Modulation")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<Modulation, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut name__ = None;
                let mut points__ = None;
                let mut demapper__ = None;
                let mut interleave__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Name => {
                            if name__.is_some() {
                                return Err(serde::de::Error::duplicate_field("name"));
                            }
                            name__ = map_.next_value()?;
                        }
                        GeneratedField::Points => {
                            if points__.is_some() {
                                return Err(serde::de::Error::duplicate_field("points"));
                            }
                            points__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Demapper => {
                            if demapper__.is_some() {
                                return Err(serde::de::Error::duplicate_field("demapper"));
                            }
                            demapper__ = map_.next_value()?;
                        }
                        GeneratedField::Interleave => {
                            if interleave__.is_some() {
                                return Err(serde::de::Error::duplicate_field("interleave"));
                            }
                            interleave__ = map_.next_value()?;
                        }
                    }
                }
                Ok(Modulation {
                    name: name__,
                    points: points__.unwrap_or_default(),
                    demapper: demapper__,
                    interleave: interleave__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.Modulation", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for Outcome {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.lease != 0 {
            len += 1;
        }
        if self.seconds != 0. {
            len += 1;
        }
        if self.kind.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.Outcome", len)?;
        if self.lease != 0 {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("lease", ToString::to_string(&self.lease).as_str())?;
        }
        if self.seconds != 0. {
            struct_ser.serialize_field("seconds", &self.seconds)?;
        }
        if let Some(v) = self.kind.as_ref() {
            match v {
                outcome::Kind::Tally(v) => {
                    #[allow(clippy::needless_borrow)]
                    #[allow(clippy::needless_borrows_for_generic_args)]
                    struct_ser.serialize_field("tally", pbjson::private::base64::encode(&v).as_str())?;
                }
                outcome::Kind::Failure(v) => {
                    struct_ser.serialize_field("failure", v)?;
                }
                outcome::Kind::Abandoned(v) => {
                    struct_ser.serialize_field("abandoned", v)?;
                }
                outcome::Kind::Starting(v) => {
                    struct_ser.serialize_field("starting", v)?;
                }
            }
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for Outcome {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "lease",
            "seconds",
            "tally",
            "failure",
            "abandoned",
            "starting",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Lease,
            Seconds,
            Tally,
            Failure,
            Abandoned,
            Starting,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "lease" => Ok(GeneratedField::Lease),
                            "seconds" => Ok(GeneratedField::Seconds),
                            "tally" => Ok(GeneratedField::Tally),
                            "failure" => Ok(GeneratedField::Failure),
                            "abandoned" => Ok(GeneratedField::Abandoned),
                            "starting" => Ok(GeneratedField::Starting),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = Outcome;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.Outcome")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<Outcome, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut lease__ = None;
                let mut seconds__ = None;
                let mut kind__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Lease => {
                            if lease__.is_some() {
                                return Err(serde::de::Error::duplicate_field("lease"));
                            }
                            lease__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::Seconds => {
                            if seconds__.is_some() {
                                return Err(serde::de::Error::duplicate_field("seconds"));
                            }
                            seconds__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::Tally => {
                            if kind__.is_some() {
                                return Err(serde::de::Error::duplicate_field("tally"));
                            }
                            kind__ = map_.next_value::<::std::option::Option<::pbjson::private::BytesDeserialize<_>>>()?.map(|x| outcome::Kind::Tally(x.0));
                        }
                        GeneratedField::Failure => {
                            if kind__.is_some() {
                                return Err(serde::de::Error::duplicate_field("failure"));
                            }
                            kind__ = map_.next_value::<::std::option::Option<_>>()?.map(outcome::Kind::Failure);
                        }
                        GeneratedField::Abandoned => {
                            if kind__.is_some() {
                                return Err(serde::de::Error::duplicate_field("abandoned"));
                            }
                            kind__ = map_.next_value::<::std::option::Option<_>>()?.map(outcome::Kind::Abandoned)
;
                        }
                        GeneratedField::Starting => {
                            if kind__.is_some() {
                                return Err(serde::de::Error::duplicate_field("starting"));
                            }
                            kind__ = map_.next_value::<::std::option::Option<_>>()?.map(outcome::Kind::Starting)
;
                        }
                    }
                }
                Ok(Outcome {
                    lease: lease__.unwrap_or_default(),
                    seconds: seconds__.unwrap_or_default(),
                    kind: kind__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.Outcome", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for Parameter {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if !self.key.is_empty() {
            len += 1;
        }
        if !self.value.is_empty() {
            len += 1;
        }
        if self.number.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.Parameter", len)?;
        if !self.key.is_empty() {
            struct_ser.serialize_field("key", &self.key)?;
        }
        if !self.value.is_empty() {
            struct_ser.serialize_field("value", &self.value)?;
        }
        if let Some(v) = self.number.as_ref() {
            struct_ser.serialize_field("number", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for Parameter {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "key",
            "value",
            "number",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Key,
            Value,
            Number,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "key" => Ok(GeneratedField::Key),
                            "value" => Ok(GeneratedField::Value),
                            "number" => Ok(GeneratedField::Number),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = Parameter;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.Parameter")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<Parameter, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut key__ = None;
                let mut value__ = None;
                let mut number__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Key => {
                            if key__.is_some() {
                                return Err(serde::de::Error::duplicate_field("key"));
                            }
                            key__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Value => {
                            if value__.is_some() {
                                return Err(serde::de::Error::duplicate_field("value"));
                            }
                            value__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Number => {
                            if number__.is_some() {
                                return Err(serde::de::Error::duplicate_field("number"));
                            }
                            number__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                    }
                }
                Ok(Parameter {
                    key: key__.unwrap_or_default(),
                    value: value__.unwrap_or_default(),
                    number: number__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.Parameter", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for Pattern {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if !self.order.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.Pattern", len)?;
        if !self.order.is_empty() {
            struct_ser.serialize_field("order", &self.order)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for Pattern {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "order",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Order,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "order" => Ok(GeneratedField::Order),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = Pattern;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.Pattern")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<Pattern, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut order__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Order => {
                            if order__.is_some() {
                                return Err(serde::de::Error::duplicate_field("order"));
                            }
                            order__ = 
                                Some(map_.next_value::<Vec<::pbjson::private::NumberDeserialize<_>>>()?
                                    .into_iter().map(|x| x.0).collect())
                            ;
                        }
                    }
                }
                Ok(Pattern {
                    order: order__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.Pattern", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for PhaseNoise {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.step_degrees.is_some() {
            len += 1;
        }
        if self.phases.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.PhaseNoise", len)?;
        if let Some(v) = self.step_degrees.as_ref() {
            struct_ser.serialize_field("step_degrees", v)?;
        }
        if let Some(v) = self.phases.as_ref() {
            struct_ser.serialize_field("phases", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for PhaseNoise {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "step_degrees",
            "stepDegrees",
            "phases",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            StepDegrees,
            Phases,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "stepDegrees" | "step_degrees" => Ok(GeneratedField::StepDegrees),
                            "phases" => Ok(GeneratedField::Phases),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = PhaseNoise;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.PhaseNoise")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<PhaseNoise, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut step_degrees__ = None;
                let mut phases__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::StepDegrees => {
                            if step_degrees__.is_some() {
                                return Err(serde::de::Error::duplicate_field("stepDegrees"));
                            }
                            step_degrees__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Phases => {
                            if phases__.is_some() {
                                return Err(serde::de::Error::duplicate_field("phases"));
                            }
                            phases__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                    }
                }
                Ok(PhaseNoise {
                    step_degrees: step_degrees__,
                    phases: phases__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.PhaseNoise", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for PilotUtility {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if !self.fractions.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.PilotUtility", len)?;
        if !self.fractions.is_empty() {
            struct_ser.serialize_field("fractions", &self.fractions)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for PilotUtility {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "fractions",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Fractions,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "fractions" => Ok(GeneratedField::Fractions),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = PilotUtility;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.PilotUtility")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<PilotUtility, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut fractions__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Fractions => {
                            if fractions__.is_some() {
                                return Err(serde::de::Error::duplicate_field("fractions"));
                            }
                            fractions__ = 
                                Some(map_.next_value::<Vec<::pbjson::private::NumberDeserialize<_>>>()?
                                    .into_iter().map(|x| x.0).collect())
                            ;
                        }
                    }
                }
                Ok(PilotUtility {
                    fractions: fractions__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.PilotUtility", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for PointProgress {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.esn0_db.is_some() {
            len += 1;
        }
        if self.ebn0_db.is_some() {
            len += 1;
        }
        if !self.status.is_empty() {
            len += 1;
        }
        if self.frames != 0 {
            len += 1;
        }
        if self.frames_expected != 0 {
            len += 1;
        }
        if !self.failed_frames.is_empty() {
            len += 1;
        }
        if self.frame_errors.is_some() {
            len += 1;
        }
        if self.thread_seconds != 0. {
            len += 1;
        }
        if !self.failure_classes.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.PointProgress", len)?;
        if let Some(v) = self.esn0_db.as_ref() {
            struct_ser.serialize_field("esn0_db", v)?;
        }
        if let Some(v) = self.ebn0_db.as_ref() {
            struct_ser.serialize_field("ebn0_db", v)?;
        }
        if !self.status.is_empty() {
            struct_ser.serialize_field("status", &self.status)?;
        }
        if self.frames != 0 {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("frames", ToString::to_string(&self.frames).as_str())?;
        }
        if self.frames_expected != 0 {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("frames_expected", ToString::to_string(&self.frames_expected).as_str())?;
        }
        if !self.failed_frames.is_empty() {
            struct_ser.serialize_field("failed_frames", &self.failed_frames.iter().map(ToString::to_string).collect::<Vec<_>>())?;
        }
        if let Some(v) = self.frame_errors.as_ref() {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("frame_errors", ToString::to_string(&v).as_str())?;
        }
        if self.thread_seconds != 0. {
            struct_ser.serialize_field("thread_seconds", &self.thread_seconds)?;
        }
        if !self.failure_classes.is_empty() {
            struct_ser.serialize_field("failure_classes", &self.failure_classes)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for PointProgress {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "esn0_db",
            "esn0Db",
            "ebn0_db",
            "ebn0Db",
            "status",
            "frames",
            "frames_expected",
            "framesExpected",
            "failed_frames",
            "failedFrames",
            "frame_errors",
            "frameErrors",
            "thread_seconds",
            "threadSeconds",
            "failure_classes",
            "failureClasses",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Esn0Db,
            Ebn0Db,
            Status,
            Frames,
            FramesExpected,
            FailedFrames,
            FrameErrors,
            ThreadSeconds,
            FailureClasses,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "esn0Db" | "esn0_db" => Ok(GeneratedField::Esn0Db),
                            "ebn0Db" | "ebn0_db" => Ok(GeneratedField::Ebn0Db),
                            "status" => Ok(GeneratedField::Status),
                            "frames" => Ok(GeneratedField::Frames),
                            "framesExpected" | "frames_expected" => Ok(GeneratedField::FramesExpected),
                            "failedFrames" | "failed_frames" => Ok(GeneratedField::FailedFrames),
                            "frameErrors" | "frame_errors" => Ok(GeneratedField::FrameErrors),
                            "threadSeconds" | "thread_seconds" => Ok(GeneratedField::ThreadSeconds),
                            "failureClasses" | "failure_classes" => Ok(GeneratedField::FailureClasses),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = PointProgress;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.PointProgress")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<PointProgress, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut esn0_db__ = None;
                let mut ebn0_db__ = None;
                let mut status__ = None;
                let mut frames__ = None;
                let mut frames_expected__ = None;
                let mut failed_frames__ = None;
                let mut frame_errors__ = None;
                let mut thread_seconds__ = None;
                let mut failure_classes__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Esn0Db => {
                            if esn0_db__.is_some() {
                                return Err(serde::de::Error::duplicate_field("esn0Db"));
                            }
                            esn0_db__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Ebn0Db => {
                            if ebn0_db__.is_some() {
                                return Err(serde::de::Error::duplicate_field("ebn0Db"));
                            }
                            ebn0_db__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Status => {
                            if status__.is_some() {
                                return Err(serde::de::Error::duplicate_field("status"));
                            }
                            status__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Frames => {
                            if frames__.is_some() {
                                return Err(serde::de::Error::duplicate_field("frames"));
                            }
                            frames__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::FramesExpected => {
                            if frames_expected__.is_some() {
                                return Err(serde::de::Error::duplicate_field("framesExpected"));
                            }
                            frames_expected__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::FailedFrames => {
                            if failed_frames__.is_some() {
                                return Err(serde::de::Error::duplicate_field("failedFrames"));
                            }
                            failed_frames__ = 
                                Some(map_.next_value::<Vec<::pbjson::private::NumberDeserialize<_>>>()?
                                    .into_iter().map(|x| x.0).collect())
                            ;
                        }
                        GeneratedField::FrameErrors => {
                            if frame_errors__.is_some() {
                                return Err(serde::de::Error::duplicate_field("frameErrors"));
                            }
                            frame_errors__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::ThreadSeconds => {
                            if thread_seconds__.is_some() {
                                return Err(serde::de::Error::duplicate_field("threadSeconds"));
                            }
                            thread_seconds__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::FailureClasses => {
                            if failure_classes__.is_some() {
                                return Err(serde::de::Error::duplicate_field("failureClasses"));
                            }
                            failure_classes__ = Some(map_.next_value()?);
                        }
                    }
                }
                Ok(PointProgress {
                    esn0_db: esn0_db__,
                    ebn0_db: ebn0_db__,
                    status: status__.unwrap_or_default(),
                    frames: frames__.unwrap_or_default(),
                    frames_expected: frames_expected__.unwrap_or_default(),
                    failed_frames: failed_frames__.unwrap_or_default(),
                    frame_errors: frame_errors__,
                    thread_seconds: thread_seconds__.unwrap_or_default(),
                    failure_classes: failure_classes__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.PointProgress", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for Psam {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.period.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.Psam", len)?;
        if let Some(v) = self.period.as_ref() {
            struct_ser.serialize_field("period", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for Psam {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "period",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Period,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "period" => Ok(GeneratedField::Period),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = Psam;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.Psam")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<Psam, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut period__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Period => {
                            if period__.is_some() {
                                return Err(serde::de::Error::duplicate_field("period"));
                            }
                            period__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                    }
                }
                Ok(Psam {
                    period: period__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.Psam", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for Random {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if !self.weights.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.Random", len)?;
        if !self.weights.is_empty() {
            struct_ser.serialize_field("weights", &self.weights)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for Random {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "weights",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Weights,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "weights" => Ok(GeneratedField::Weights),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = Random;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.Random")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<Random, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut weights__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Weights => {
                            if weights__.is_some() {
                                return Err(serde::de::Error::duplicate_field("weights"));
                            }
                            weights__ = 
                                Some(map_.next_value::<Vec<::pbjson::private::NumberDeserialize<_>>>()?
                                    .into_iter().map(|x| x.0).collect())
                            ;
                        }
                    }
                }
                Ok(Random {
                    weights: weights__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.Random", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for Rayleigh {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.block.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.Rayleigh", len)?;
        if let Some(v) = self.block.as_ref() {
            struct_ser.serialize_field("block", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for Rayleigh {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "block",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Block,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "block" => Ok(GeneratedField::Block),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = Rayleigh;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.Rayleigh")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<Rayleigh, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut block__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Block => {
                            if block__.is_some() {
                                return Err(serde::de::Error::duplicate_field("block"));
                            }
                            block__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                    }
                }
                Ok(Rayleigh {
                    block: block__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.Rayleigh", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for Rectangular {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.levels.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.Rectangular", len)?;
        if let Some(v) = self.levels.as_ref() {
            struct_ser.serialize_field("levels", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for Rectangular {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "levels",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Levels,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "levels" => Ok(GeneratedField::Levels),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = Rectangular;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.Rectangular")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<Rectangular, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut levels__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Levels => {
                            if levels__.is_some() {
                                return Err(serde::de::Error::duplicate_field("levels"));
                            }
                            levels__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                    }
                }
                Ok(Rectangular {
                    levels: levels__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.Rectangular", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for ReleaseJobsRequest {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if !self.holder.is_empty() {
            len += 1;
        }
        if !self.jobs.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.ReleaseJobsRequest", len)?;
        if !self.holder.is_empty() {
            struct_ser.serialize_field("holder", &self.holder)?;
        }
        if !self.jobs.is_empty() {
            struct_ser.serialize_field("jobs", &self.jobs.iter().map(ToString::to_string).collect::<Vec<_>>())?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for ReleaseJobsRequest {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "holder",
            "jobs",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Holder,
            Jobs,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "holder" => Ok(GeneratedField::Holder),
                            "jobs" => Ok(GeneratedField::Jobs),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = ReleaseJobsRequest;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.ReleaseJobsRequest")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<ReleaseJobsRequest, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut holder__ = None;
                let mut jobs__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Holder => {
                            if holder__.is_some() {
                                return Err(serde::de::Error::duplicate_field("holder"));
                            }
                            holder__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Jobs => {
                            if jobs__.is_some() {
                                return Err(serde::de::Error::duplicate_field("jobs"));
                            }
                            jobs__ = 
                                Some(map_.next_value::<Vec<::pbjson::private::NumberDeserialize<_>>>()?
                                    .into_iter().map(|x| x.0).collect())
                            ;
                        }
                    }
                }
                Ok(ReleaseJobsRequest {
                    holder: holder__.unwrap_or_default(),
                    jobs: jobs__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.ReleaseJobsRequest", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for ReleaseJobsResponse {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if !self.held.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.ReleaseJobsResponse", len)?;
        if !self.held.is_empty() {
            struct_ser.serialize_field("held", &self.held.iter().map(ToString::to_string).collect::<Vec<_>>())?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for ReleaseJobsResponse {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "held",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Held,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "held" => Ok(GeneratedField::Held),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = ReleaseJobsResponse;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.ReleaseJobsResponse")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<ReleaseJobsResponse, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut held__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Held => {
                            if held__.is_some() {
                                return Err(serde::de::Error::duplicate_field("held"));
                            }
                            held__ = 
                                Some(map_.next_value::<Vec<::pbjson::private::NumberDeserialize<_>>>()?
                                    .into_iter().map(|x| x.0).collect())
                            ;
                        }
                    }
                }
                Ok(ReleaseJobsResponse {
                    held: held__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.ReleaseJobsResponse", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for ReportLimitRequest {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if !self.worker.is_empty() {
            len += 1;
        }
        if !self.hash.is_empty() {
            len += 1;
        }
        if self.limit.is_some() {
            len += 1;
        }
        if self.bounds.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.ReportLimitRequest", len)?;
        if !self.worker.is_empty() {
            struct_ser.serialize_field("worker", &self.worker)?;
        }
        if !self.hash.is_empty() {
            struct_ser.serialize_field("hash", &self.hash)?;
        }
        if let Some(v) = self.limit.as_ref() {
            struct_ser.serialize_field("limit", v)?;
        }
        if let Some(v) = self.bounds.as_ref() {
            struct_ser.serialize_field("bounds", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for ReportLimitRequest {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "worker",
            "hash",
            "limit",
            "bounds",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Worker,
            Hash,
            Limit,
            Bounds,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "worker" => Ok(GeneratedField::Worker),
                            "hash" => Ok(GeneratedField::Hash),
                            "limit" => Ok(GeneratedField::Limit),
                            "bounds" => Ok(GeneratedField::Bounds),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = ReportLimitRequest;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.ReportLimitRequest")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<ReportLimitRequest, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut worker__ = None;
                let mut hash__ = None;
                let mut limit__ = None;
                let mut bounds__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Worker => {
                            if worker__.is_some() {
                                return Err(serde::de::Error::duplicate_field("worker"));
                            }
                            worker__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Hash => {
                            if hash__.is_some() {
                                return Err(serde::de::Error::duplicate_field("hash"));
                            }
                            hash__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Limit => {
                            if limit__.is_some() {
                                return Err(serde::de::Error::duplicate_field("limit"));
                            }
                            limit__ = map_.next_value()?;
                        }
                        GeneratedField::Bounds => {
                            if bounds__.is_some() {
                                return Err(serde::de::Error::duplicate_field("bounds"));
                            }
                            bounds__ = map_.next_value()?;
                        }
                    }
                }
                Ok(ReportLimitRequest {
                    worker: worker__.unwrap_or_default(),
                    hash: hash__.unwrap_or_default(),
                    limit: limit__,
                    bounds: bounds__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.ReportLimitRequest", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for ReportLimitResponse {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let len = 0;
        let struct_ser = serializer.serialize_struct("fadelab.v1.ReportLimitResponse", len)?;
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for ReportLimitResponse {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                            Err(serde::de::Error::unknown_field(value, FIELDS))
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = ReportLimitResponse;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.ReportLimitResponse")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<ReportLimitResponse, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                while map_.next_key::<GeneratedField>()?.is_some() {
                    let _ = map_.next_value::<serde::de::IgnoredAny>()?;
                }
                Ok(ReportLimitResponse {
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.ReportLimitResponse", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for RequiredSnr {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.fer.is_some() {
            len += 1;
        }
        if self.ber.is_some() {
            len += 1;
        }
        if self.tolerance_db.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.RequiredSnr", len)?;
        if let Some(v) = self.fer.as_ref() {
            struct_ser.serialize_field("fer", v)?;
        }
        if let Some(v) = self.ber.as_ref() {
            struct_ser.serialize_field("ber", v)?;
        }
        if let Some(v) = self.tolerance_db.as_ref() {
            struct_ser.serialize_field("tolerance_db", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for RequiredSnr {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "fer",
            "ber",
            "tolerance_db",
            "toleranceDb",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Fer,
            Ber,
            ToleranceDb,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "fer" => Ok(GeneratedField::Fer),
                            "ber" => Ok(GeneratedField::Ber),
                            "toleranceDb" | "tolerance_db" => Ok(GeneratedField::ToleranceDb),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = RequiredSnr;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.RequiredSnr")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<RequiredSnr, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut fer__ = None;
                let mut ber__ = None;
                let mut tolerance_db__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Fer => {
                            if fer__.is_some() {
                                return Err(serde::de::Error::duplicate_field("fer"));
                            }
                            fer__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Ber => {
                            if ber__.is_some() {
                                return Err(serde::de::Error::duplicate_field("ber"));
                            }
                            ber__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::ToleranceDb => {
                            if tolerance_db__.is_some() {
                                return Err(serde::de::Error::duplicate_field("toleranceDb"));
                            }
                            tolerance_db__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                    }
                }
                Ok(RequiredSnr {
                    fer: fer__,
                    ber: ber__,
                    tolerance_db: tolerance_db__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.RequiredSnr", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for ResumeStudyRequest {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.study != 0 {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.ResumeStudyRequest", len)?;
        if self.study != 0 {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("study", ToString::to_string(&self.study).as_str())?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for ResumeStudyRequest {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "study",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Study,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "study" => Ok(GeneratedField::Study),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = ResumeStudyRequest;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.ResumeStudyRequest")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<ResumeStudyRequest, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut study__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Study => {
                            if study__.is_some() {
                                return Err(serde::de::Error::duplicate_field("study"));
                            }
                            study__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                    }
                }
                Ok(ResumeStudyRequest {
                    study: study__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.ResumeStudyRequest", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for ResumeStudyResponse {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.study.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.ResumeStudyResponse", len)?;
        if let Some(v) = self.study.as_ref() {
            struct_ser.serialize_field("study", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for ResumeStudyResponse {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "study",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Study,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "study" => Ok(GeneratedField::Study),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = ResumeStudyResponse;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.ResumeStudyResponse")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<ResumeStudyResponse, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut study__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Study => {
                            if study__.is_some() {
                                return Err(serde::de::Error::duplicate_field("study"));
                            }
                            study__ = map_.next_value()?;
                        }
                    }
                }
                Ok(ResumeStudyResponse {
                    study: study__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.ResumeStudyResponse", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for Rician {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.k_db.is_some() {
            len += 1;
        }
        if self.block.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.Rician", len)?;
        if let Some(v) = self.k_db.as_ref() {
            struct_ser.serialize_field("k_db", v)?;
        }
        if let Some(v) = self.block.as_ref() {
            struct_ser.serialize_field("block", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for Rician {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "k_db",
            "kDb",
            "block",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            KDb,
            Block,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "kDb" | "k_db" => Ok(GeneratedField::KDb),
                            "block" => Ok(GeneratedField::Block),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = Rician;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.Rician")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<Rician, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut k_db__ = None;
                let mut block__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::KDb => {
                            if k_db__.is_some() {
                                return Err(serde::de::Error::duplicate_field("kDb"));
                            }
                            k_db__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Block => {
                            if block__.is_some() {
                                return Err(serde::de::Error::duplicate_field("block"));
                            }
                            block__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                    }
                }
                Ok(Rician {
                    k_db: k_db__,
                    block: block__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.Rician", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for Row {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.job != 0 {
            len += 1;
        }
        if !self.name.is_empty() {
            len += 1;
        }
        if self.esn0_db.is_some() {
            len += 1;
        }
        if self.ebn0_db.is_some() {
            len += 1;
        }
        if !self.quantity.is_empty() {
            len += 1;
        }
        if self.level.is_some() {
            len += 1;
        }
        if self.x.is_some() {
            len += 1;
        }
        if self.value.is_some() {
            len += 1;
        }
        if self.low.is_some() {
            len += 1;
        }
        if self.high.is_some() {
            len += 1;
        }
        if self.frames.is_some() {
            len += 1;
        }
        if self.errors.is_some() {
            len += 1;
        }
        if !self.status.is_empty() {
            len += 1;
        }
        if !self.parameters.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.Row", len)?;
        if self.job != 0 {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("job", ToString::to_string(&self.job).as_str())?;
        }
        if !self.name.is_empty() {
            struct_ser.serialize_field("name", &self.name)?;
        }
        if let Some(v) = self.esn0_db.as_ref() {
            struct_ser.serialize_field("esn0_db", v)?;
        }
        if let Some(v) = self.ebn0_db.as_ref() {
            struct_ser.serialize_field("ebn0_db", v)?;
        }
        if !self.quantity.is_empty() {
            struct_ser.serialize_field("quantity", &self.quantity)?;
        }
        if let Some(v) = self.level.as_ref() {
            struct_ser.serialize_field("level", v)?;
        }
        if let Some(v) = self.x.as_ref() {
            struct_ser.serialize_field("x", v)?;
        }
        if let Some(v) = self.value.as_ref() {
            struct_ser.serialize_field("value", v)?;
        }
        if let Some(v) = self.low.as_ref() {
            struct_ser.serialize_field("low", v)?;
        }
        if let Some(v) = self.high.as_ref() {
            struct_ser.serialize_field("high", v)?;
        }
        if let Some(v) = self.frames.as_ref() {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("frames", ToString::to_string(&v).as_str())?;
        }
        if let Some(v) = self.errors.as_ref() {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("errors", ToString::to_string(&v).as_str())?;
        }
        if !self.status.is_empty() {
            struct_ser.serialize_field("status", &self.status)?;
        }
        if !self.parameters.is_empty() {
            struct_ser.serialize_field("parameters", &self.parameters)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for Row {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "job",
            "name",
            "esn0_db",
            "ebn0_db",
            "quantity",
            "level",
            "x",
            "value",
            "low",
            "high",
            "frames",
            "errors",
            "status",
            "parameters",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Job,
            Name,
            Esn0Db,
            Ebn0Db,
            Quantity,
            Level,
            X,
            Value,
            Low,
            High,
            Frames,
            Errors,
            Status,
            Parameters,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "job" => Ok(GeneratedField::Job),
                            "name" => Ok(GeneratedField::Name),
                            "esn0_db" => Ok(GeneratedField::Esn0Db),
                            "ebn0_db" => Ok(GeneratedField::Ebn0Db),
                            "quantity" => Ok(GeneratedField::Quantity),
                            "level" => Ok(GeneratedField::Level),
                            "x" => Ok(GeneratedField::X),
                            "value" => Ok(GeneratedField::Value),
                            "low" => Ok(GeneratedField::Low),
                            "high" => Ok(GeneratedField::High),
                            "frames" => Ok(GeneratedField::Frames),
                            "errors" => Ok(GeneratedField::Errors),
                            "status" => Ok(GeneratedField::Status),
                            "parameters" => Ok(GeneratedField::Parameters),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = Row;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.Row")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<Row, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut job__ = None;
                let mut name__ = None;
                let mut esn0_db__ = None;
                let mut ebn0_db__ = None;
                let mut quantity__ = None;
                let mut level__ = None;
                let mut x__ = None;
                let mut value__ = None;
                let mut low__ = None;
                let mut high__ = None;
                let mut frames__ = None;
                let mut errors__ = None;
                let mut status__ = None;
                let mut parameters__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Job => {
                            if job__.is_some() {
                                return Err(serde::de::Error::duplicate_field("job"));
                            }
                            job__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::Name => {
                            if name__.is_some() {
                                return Err(serde::de::Error::duplicate_field("name"));
                            }
                            name__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Esn0Db => {
                            if esn0_db__.is_some() {
                                return Err(serde::de::Error::duplicate_field("esn0_db"));
                            }
                            esn0_db__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Ebn0Db => {
                            if ebn0_db__.is_some() {
                                return Err(serde::de::Error::duplicate_field("ebn0_db"));
                            }
                            ebn0_db__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Quantity => {
                            if quantity__.is_some() {
                                return Err(serde::de::Error::duplicate_field("quantity"));
                            }
                            quantity__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Level => {
                            if level__.is_some() {
                                return Err(serde::de::Error::duplicate_field("level"));
                            }
                            level__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::X => {
                            if x__.is_some() {
                                return Err(serde::de::Error::duplicate_field("x"));
                            }
                            x__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Value => {
                            if value__.is_some() {
                                return Err(serde::de::Error::duplicate_field("value"));
                            }
                            value__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Low => {
                            if low__.is_some() {
                                return Err(serde::de::Error::duplicate_field("low"));
                            }
                            low__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::High => {
                            if high__.is_some() {
                                return Err(serde::de::Error::duplicate_field("high"));
                            }
                            high__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Frames => {
                            if frames__.is_some() {
                                return Err(serde::de::Error::duplicate_field("frames"));
                            }
                            frames__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Errors => {
                            if errors__.is_some() {
                                return Err(serde::de::Error::duplicate_field("errors"));
                            }
                            errors__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Status => {
                            if status__.is_some() {
                                return Err(serde::de::Error::duplicate_field("status"));
                            }
                            status__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Parameters => {
                            if parameters__.is_some() {
                                return Err(serde::de::Error::duplicate_field("parameters"));
                            }
                            parameters__ = Some(map_.next_value()?);
                        }
                    }
                }
                Ok(Row {
                    job: job__.unwrap_or_default(),
                    name: name__.unwrap_or_default(),
                    esn0_db: esn0_db__,
                    ebn0_db: ebn0_db__,
                    quantity: quantity__.unwrap_or_default(),
                    level: level__,
                    x: x__,
                    value: value__,
                    low: low__,
                    high: high__,
                    frames: frames__,
                    errors: errors__,
                    status: status__.unwrap_or_default(),
                    parameters: parameters__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.Row", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for RunTallies {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.lease != 0 {
            len += 1;
        }
        if self.batches != 0 {
            len += 1;
        }
        if !self.packed.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.RunTallies", len)?;
        if self.lease != 0 {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("lease", ToString::to_string(&self.lease).as_str())?;
        }
        if self.batches != 0 {
            struct_ser.serialize_field("batches", &self.batches)?;
        }
        if !self.packed.is_empty() {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("packed", pbjson::private::base64::encode(&self.packed).as_str())?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for RunTallies {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "lease",
            "batches",
            "packed",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Lease,
            Batches,
            Packed,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "lease" => Ok(GeneratedField::Lease),
                            "batches" => Ok(GeneratedField::Batches),
                            "packed" => Ok(GeneratedField::Packed),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = RunTallies;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.RunTallies")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<RunTallies, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut lease__ = None;
                let mut batches__ = None;
                let mut packed__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Lease => {
                            if lease__.is_some() {
                                return Err(serde::de::Error::duplicate_field("lease"));
                            }
                            lease__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::Batches => {
                            if batches__.is_some() {
                                return Err(serde::de::Error::duplicate_field("batches"));
                            }
                            batches__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::Packed => {
                            if packed__.is_some() {
                                return Err(serde::de::Error::duplicate_field("packed"));
                            }
                            packed__ = 
                                Some(map_.next_value::<::pbjson::private::BytesDeserialize<_>>()?.0)
                            ;
                        }
                    }
                }
                Ok(RunTallies {
                    lease: lease__.unwrap_or_default(),
                    batches: batches__.unwrap_or_default(),
                    packed: packed__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.RunTallies", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for Starting {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let len = 0;
        let struct_ser = serializer.serialize_struct("fadelab.v1.Starting", len)?;
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for Starting {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                            Err(serde::de::Error::unknown_field(value, FIELDS))
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = Starting;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.Starting")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<Starting, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                while map_.next_key::<GeneratedField>()?.is_some() {
                    let _ = map_.next_value::<serde::de::IgnoredAny>()?;
                }
                Ok(Starting {
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.Starting", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for Stop {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.confidence.is_some() {
            len += 1;
        }
        if self.half_width.is_some() {
            len += 1;
        }
        if self.relative_half_width.is_some() {
            len += 1;
        }
        if self.frame_errors.is_some() {
            len += 1;
        }
        if self.fer_below.is_some() {
            len += 1;
        }
        if self.max_frames.is_some() {
            len += 1;
        }
        if self.max_symbols.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.Stop", len)?;
        if let Some(v) = self.confidence.as_ref() {
            struct_ser.serialize_field("confidence", v)?;
        }
        if let Some(v) = self.half_width.as_ref() {
            struct_ser.serialize_field("half_width", v)?;
        }
        if let Some(v) = self.relative_half_width.as_ref() {
            struct_ser.serialize_field("relative_half_width", v)?;
        }
        if let Some(v) = self.frame_errors.as_ref() {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("frame_errors", ToString::to_string(&v).as_str())?;
        }
        if let Some(v) = self.fer_below.as_ref() {
            struct_ser.serialize_field("fer_below", v)?;
        }
        if let Some(v) = self.max_frames.as_ref() {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("max_frames", ToString::to_string(&v).as_str())?;
        }
        if let Some(v) = self.max_symbols.as_ref() {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("max_symbols", ToString::to_string(&v).as_str())?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for Stop {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "confidence",
            "half_width",
            "halfWidth",
            "relative_half_width",
            "relativeHalfWidth",
            "frame_errors",
            "frameErrors",
            "fer_below",
            "ferBelow",
            "max_frames",
            "maxFrames",
            "max_symbols",
            "maxSymbols",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Confidence,
            HalfWidth,
            RelativeHalfWidth,
            FrameErrors,
            FerBelow,
            MaxFrames,
            MaxSymbols,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "confidence" => Ok(GeneratedField::Confidence),
                            "halfWidth" | "half_width" => Ok(GeneratedField::HalfWidth),
                            "relativeHalfWidth" | "relative_half_width" => Ok(GeneratedField::RelativeHalfWidth),
                            "frameErrors" | "frame_errors" => Ok(GeneratedField::FrameErrors),
                            "ferBelow" | "fer_below" => Ok(GeneratedField::FerBelow),
                            "maxFrames" | "max_frames" => Ok(GeneratedField::MaxFrames),
                            "maxSymbols" | "max_symbols" => Ok(GeneratedField::MaxSymbols),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = Stop;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.Stop")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<Stop, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut confidence__ = None;
                let mut half_width__ = None;
                let mut relative_half_width__ = None;
                let mut frame_errors__ = None;
                let mut fer_below__ = None;
                let mut max_frames__ = None;
                let mut max_symbols__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Confidence => {
                            if confidence__.is_some() {
                                return Err(serde::de::Error::duplicate_field("confidence"));
                            }
                            confidence__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::HalfWidth => {
                            if half_width__.is_some() {
                                return Err(serde::de::Error::duplicate_field("halfWidth"));
                            }
                            half_width__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::RelativeHalfWidth => {
                            if relative_half_width__.is_some() {
                                return Err(serde::de::Error::duplicate_field("relativeHalfWidth"));
                            }
                            relative_half_width__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::FrameErrors => {
                            if frame_errors__.is_some() {
                                return Err(serde::de::Error::duplicate_field("frameErrors"));
                            }
                            frame_errors__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::FerBelow => {
                            if fer_below__.is_some() {
                                return Err(serde::de::Error::duplicate_field("ferBelow"));
                            }
                            fer_below__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::MaxFrames => {
                            if max_frames__.is_some() {
                                return Err(serde::de::Error::duplicate_field("maxFrames"));
                            }
                            max_frames__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::MaxSymbols => {
                            if max_symbols__.is_some() {
                                return Err(serde::de::Error::duplicate_field("maxSymbols"));
                            }
                            max_symbols__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                    }
                }
                Ok(Stop {
                    confidence: confidence__,
                    half_width: half_width__,
                    relative_half_width: relative_half_width__,
                    frame_errors: frame_errors__,
                    fer_below: fer_below__,
                    max_frames: max_frames__,
                    max_symbols: max_symbols__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.Stop", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for Study {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.study != 0 {
            len += 1;
        }
        if !self.name.is_empty() {
            len += 1;
        }
        if !self.status.is_empty() {
            len += 1;
        }
        if !self.note.is_empty() {
            len += 1;
        }
        if self.priority != 0 {
            len += 1;
        }
        if self.progress != 0. {
            len += 1;
        }
        if self.submitted_at != 0. {
            len += 1;
        }
        if self.ended_at.is_some() {
            len += 1;
        }
        if !self.jobs.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.Study", len)?;
        if self.study != 0 {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("study", ToString::to_string(&self.study).as_str())?;
        }
        if !self.name.is_empty() {
            struct_ser.serialize_field("name", &self.name)?;
        }
        if !self.status.is_empty() {
            struct_ser.serialize_field("status", &self.status)?;
        }
        if !self.note.is_empty() {
            struct_ser.serialize_field("note", &self.note)?;
        }
        if self.priority != 0 {
            struct_ser.serialize_field("priority", &self.priority)?;
        }
        if self.progress != 0. {
            struct_ser.serialize_field("progress", &self.progress)?;
        }
        if self.submitted_at != 0. {
            struct_ser.serialize_field("submitted_at", &self.submitted_at)?;
        }
        if let Some(v) = self.ended_at.as_ref() {
            struct_ser.serialize_field("ended_at", v)?;
        }
        if !self.jobs.is_empty() {
            struct_ser.serialize_field("jobs", &self.jobs.iter().map(ToString::to_string).collect::<Vec<_>>())?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for Study {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "study",
            "name",
            "status",
            "note",
            "priority",
            "progress",
            "submitted_at",
            "submittedAt",
            "ended_at",
            "endedAt",
            "jobs",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Study,
            Name,
            Status,
            Note,
            Priority,
            Progress,
            SubmittedAt,
            EndedAt,
            Jobs,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "study" => Ok(GeneratedField::Study),
                            "name" => Ok(GeneratedField::Name),
                            "status" => Ok(GeneratedField::Status),
                            "note" => Ok(GeneratedField::Note),
                            "priority" => Ok(GeneratedField::Priority),
                            "progress" => Ok(GeneratedField::Progress),
                            "submittedAt" | "submitted_at" => Ok(GeneratedField::SubmittedAt),
                            "endedAt" | "ended_at" => Ok(GeneratedField::EndedAt),
                            "jobs" => Ok(GeneratedField::Jobs),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = Study;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.Study")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<Study, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut study__ = None;
                let mut name__ = None;
                let mut status__ = None;
                let mut note__ = None;
                let mut priority__ = None;
                let mut progress__ = None;
                let mut submitted_at__ = None;
                let mut ended_at__ = None;
                let mut jobs__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Study => {
                            if study__.is_some() {
                                return Err(serde::de::Error::duplicate_field("study"));
                            }
                            study__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::Name => {
                            if name__.is_some() {
                                return Err(serde::de::Error::duplicate_field("name"));
                            }
                            name__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Status => {
                            if status__.is_some() {
                                return Err(serde::de::Error::duplicate_field("status"));
                            }
                            status__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Note => {
                            if note__.is_some() {
                                return Err(serde::de::Error::duplicate_field("note"));
                            }
                            note__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Priority => {
                            if priority__.is_some() {
                                return Err(serde::de::Error::duplicate_field("priority"));
                            }
                            priority__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::Progress => {
                            if progress__.is_some() {
                                return Err(serde::de::Error::duplicate_field("progress"));
                            }
                            progress__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::SubmittedAt => {
                            if submitted_at__.is_some() {
                                return Err(serde::de::Error::duplicate_field("submittedAt"));
                            }
                            submitted_at__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::EndedAt => {
                            if ended_at__.is_some() {
                                return Err(serde::de::Error::duplicate_field("endedAt"));
                            }
                            ended_at__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::Jobs => {
                            if jobs__.is_some() {
                                return Err(serde::de::Error::duplicate_field("jobs"));
                            }
                            jobs__ = 
                                Some(map_.next_value::<Vec<::pbjson::private::NumberDeserialize<_>>>()?
                                    .into_iter().map(|x| x.0).collect())
                            ;
                        }
                    }
                }
                Ok(Study {
                    study: study__.unwrap_or_default(),
                    name: name__.unwrap_or_default(),
                    status: status__.unwrap_or_default(),
                    note: note__.unwrap_or_default(),
                    priority: priority__.unwrap_or_default(),
                    progress: progress__.unwrap_or_default(),
                    submitted_at: submitted_at__.unwrap_or_default(),
                    ended_at: ended_at__,
                    jobs: jobs__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.Study", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for StudyJob {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.experiment.is_some() {
            len += 1;
        }
        if !self.parameters.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.StudyJob", len)?;
        if let Some(v) = self.experiment.as_ref() {
            struct_ser.serialize_field("experiment", v)?;
        }
        if !self.parameters.is_empty() {
            struct_ser.serialize_field("parameters", &self.parameters)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for StudyJob {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "experiment",
            "parameters",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Experiment,
            Parameters,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "experiment" => Ok(GeneratedField::Experiment),
                            "parameters" => Ok(GeneratedField::Parameters),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = StudyJob;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.StudyJob")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<StudyJob, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut experiment__ = None;
                let mut parameters__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Experiment => {
                            if experiment__.is_some() {
                                return Err(serde::de::Error::duplicate_field("experiment"));
                            }
                            experiment__ = map_.next_value()?;
                        }
                        GeneratedField::Parameters => {
                            if parameters__.is_some() {
                                return Err(serde::de::Error::duplicate_field("parameters"));
                            }
                            parameters__ = Some(map_.next_value()?);
                        }
                    }
                }
                Ok(StudyJob {
                    experiment: experiment__,
                    parameters: parameters__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.StudyJob", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for SubmitJobRequest {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.experiment.is_some() {
            len += 1;
        }
        if self.priority != 0 {
            len += 1;
        }
        if !self.request_id.is_empty() {
            len += 1;
        }
        if self.resume {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.SubmitJobRequest", len)?;
        if let Some(v) = self.experiment.as_ref() {
            struct_ser.serialize_field("experiment", v)?;
        }
        if self.priority != 0 {
            struct_ser.serialize_field("priority", &self.priority)?;
        }
        if !self.request_id.is_empty() {
            struct_ser.serialize_field("request_id", &self.request_id)?;
        }
        if self.resume {
            struct_ser.serialize_field("resume", &self.resume)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for SubmitJobRequest {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "experiment",
            "priority",
            "request_id",
            "requestId",
            "resume",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Experiment,
            Priority,
            RequestId,
            Resume,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "experiment" => Ok(GeneratedField::Experiment),
                            "priority" => Ok(GeneratedField::Priority),
                            "requestId" | "request_id" => Ok(GeneratedField::RequestId),
                            "resume" => Ok(GeneratedField::Resume),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = SubmitJobRequest;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.SubmitJobRequest")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<SubmitJobRequest, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut experiment__ = None;
                let mut priority__ = None;
                let mut request_id__ = None;
                let mut resume__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Experiment => {
                            if experiment__.is_some() {
                                return Err(serde::de::Error::duplicate_field("experiment"));
                            }
                            experiment__ = map_.next_value()?;
                        }
                        GeneratedField::Priority => {
                            if priority__.is_some() {
                                return Err(serde::de::Error::duplicate_field("priority"));
                            }
                            priority__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::RequestId => {
                            if request_id__.is_some() {
                                return Err(serde::de::Error::duplicate_field("requestId"));
                            }
                            request_id__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Resume => {
                            if resume__.is_some() {
                                return Err(serde::de::Error::duplicate_field("resume"));
                            }
                            resume__ = Some(map_.next_value()?);
                        }
                    }
                }
                Ok(SubmitJobRequest {
                    experiment: experiment__,
                    priority: priority__.unwrap_or_default(),
                    request_id: request_id__.unwrap_or_default(),
                    resume: resume__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.SubmitJobRequest", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for SubmitJobResponse {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.job != 0 {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.SubmitJobResponse", len)?;
        if self.job != 0 {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("job", ToString::to_string(&self.job).as_str())?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for SubmitJobResponse {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "job",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Job,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "job" => Ok(GeneratedField::Job),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = SubmitJobResponse;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.SubmitJobResponse")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<SubmitJobResponse, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut job__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Job => {
                            if job__.is_some() {
                                return Err(serde::de::Error::duplicate_field("job"));
                            }
                            job__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                    }
                }
                Ok(SubmitJobResponse {
                    job: job__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.SubmitJobResponse", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for SubmitStudyRequest {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if !self.name.is_empty() {
            len += 1;
        }
        if !self.jobs.is_empty() {
            len += 1;
        }
        if !self.matrices.is_empty() {
            len += 1;
        }
        if self.priority != 0 {
            len += 1;
        }
        if !self.request_id.is_empty() {
            len += 1;
        }
        if self.resume {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.SubmitStudyRequest", len)?;
        if !self.name.is_empty() {
            struct_ser.serialize_field("name", &self.name)?;
        }
        if !self.jobs.is_empty() {
            struct_ser.serialize_field("jobs", &self.jobs)?;
        }
        if !self.matrices.is_empty() {
            struct_ser.serialize_field("matrices", &self.matrices)?;
        }
        if self.priority != 0 {
            struct_ser.serialize_field("priority", &self.priority)?;
        }
        if !self.request_id.is_empty() {
            struct_ser.serialize_field("request_id", &self.request_id)?;
        }
        if self.resume {
            struct_ser.serialize_field("resume", &self.resume)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for SubmitStudyRequest {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "name",
            "jobs",
            "matrices",
            "priority",
            "request_id",
            "requestId",
            "resume",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Name,
            Jobs,
            Matrices,
            Priority,
            RequestId,
            Resume,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "name" => Ok(GeneratedField::Name),
                            "jobs" => Ok(GeneratedField::Jobs),
                            "matrices" => Ok(GeneratedField::Matrices),
                            "priority" => Ok(GeneratedField::Priority),
                            "requestId" | "request_id" => Ok(GeneratedField::RequestId),
                            "resume" => Ok(GeneratedField::Resume),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = SubmitStudyRequest;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.SubmitStudyRequest")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<SubmitStudyRequest, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut name__ = None;
                let mut jobs__ = None;
                let mut matrices__ = None;
                let mut priority__ = None;
                let mut request_id__ = None;
                let mut resume__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Name => {
                            if name__.is_some() {
                                return Err(serde::de::Error::duplicate_field("name"));
                            }
                            name__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Jobs => {
                            if jobs__.is_some() {
                                return Err(serde::de::Error::duplicate_field("jobs"));
                            }
                            jobs__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Matrices => {
                            if matrices__.is_some() {
                                return Err(serde::de::Error::duplicate_field("matrices"));
                            }
                            matrices__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Priority => {
                            if priority__.is_some() {
                                return Err(serde::de::Error::duplicate_field("priority"));
                            }
                            priority__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::RequestId => {
                            if request_id__.is_some() {
                                return Err(serde::de::Error::duplicate_field("requestId"));
                            }
                            request_id__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Resume => {
                            if resume__.is_some() {
                                return Err(serde::de::Error::duplicate_field("resume"));
                            }
                            resume__ = Some(map_.next_value()?);
                        }
                    }
                }
                Ok(SubmitStudyRequest {
                    name: name__.unwrap_or_default(),
                    jobs: jobs__.unwrap_or_default(),
                    matrices: matrices__.unwrap_or_default(),
                    priority: priority__.unwrap_or_default(),
                    request_id: request_id__.unwrap_or_default(),
                    resume: resume__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.SubmitStudyRequest", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for SubmitStudyResponse {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.study != 0 {
            len += 1;
        }
        if !self.jobs.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.SubmitStudyResponse", len)?;
        if self.study != 0 {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("study", ToString::to_string(&self.study).as_str())?;
        }
        if !self.jobs.is_empty() {
            struct_ser.serialize_field("jobs", &self.jobs.iter().map(ToString::to_string).collect::<Vec<_>>())?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for SubmitStudyResponse {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "study",
            "jobs",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Study,
            Jobs,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "study" => Ok(GeneratedField::Study),
                            "jobs" => Ok(GeneratedField::Jobs),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = SubmitStudyResponse;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.SubmitStudyResponse")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<SubmitStudyResponse, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut study__ = None;
                let mut jobs__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Study => {
                            if study__.is_some() {
                                return Err(serde::de::Error::duplicate_field("study"));
                            }
                            study__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::Jobs => {
                            if jobs__.is_some() {
                                return Err(serde::de::Error::duplicate_field("jobs"));
                            }
                            jobs__ = 
                                Some(map_.next_value::<Vec<::pbjson::private::NumberDeserialize<_>>>()?
                                    .into_iter().map(|x| x.0).collect())
                            ;
                        }
                    }
                }
                Ok(SubmitStudyResponse {
                    study: study__.unwrap_or_default(),
                    jobs: jobs__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.SubmitStudyResponse", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for TakeLimitSearchRequest {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if !self.worker.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.TakeLimitSearchRequest", len)?;
        if !self.worker.is_empty() {
            struct_ser.serialize_field("worker", &self.worker)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for TakeLimitSearchRequest {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "worker",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Worker,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "worker" => Ok(GeneratedField::Worker),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = TakeLimitSearchRequest;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.TakeLimitSearchRequest")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<TakeLimitSearchRequest, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut worker__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Worker => {
                            if worker__.is_some() {
                                return Err(serde::de::Error::duplicate_field("worker"));
                            }
                            worker__ = Some(map_.next_value()?);
                        }
                    }
                }
                Ok(TakeLimitSearchRequest {
                    worker: worker__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.TakeLimitSearchRequest", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for TakeLimitSearchResponse {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.experiment.is_some() {
            len += 1;
        }
        if self.bounds {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.TakeLimitSearchResponse", len)?;
        if let Some(v) = self.experiment.as_ref() {
            struct_ser.serialize_field("experiment", v)?;
        }
        if self.bounds {
            struct_ser.serialize_field("bounds", &self.bounds)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for TakeLimitSearchResponse {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "experiment",
            "bounds",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Experiment,
            Bounds,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "experiment" => Ok(GeneratedField::Experiment),
                            "bounds" => Ok(GeneratedField::Bounds),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = TakeLimitSearchResponse;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.TakeLimitSearchResponse")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<TakeLimitSearchResponse, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut experiment__ = None;
                let mut bounds__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Experiment => {
                            if experiment__.is_some() {
                                return Err(serde::de::Error::duplicate_field("experiment"));
                            }
                            experiment__ = map_.next_value()?;
                        }
                        GeneratedField::Bounds => {
                            if bounds__.is_some() {
                                return Err(serde::de::Error::duplicate_field("bounds"));
                            }
                            bounds__ = Some(map_.next_value()?);
                        }
                    }
                }
                Ok(TakeLimitSearchResponse {
                    experiment: experiment__,
                    bounds: bounds__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.TakeLimitSearchResponse", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for UploadMatrixRequest {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if !self.text.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.UploadMatrixRequest", len)?;
        if !self.text.is_empty() {
            struct_ser.serialize_field("text", &self.text)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for UploadMatrixRequest {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "text",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Text,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "text" => Ok(GeneratedField::Text),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = UploadMatrixRequest;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.UploadMatrixRequest")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<UploadMatrixRequest, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut text__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Text => {
                            if text__.is_some() {
                                return Err(serde::de::Error::duplicate_field("text"));
                            }
                            text__ = Some(map_.next_value()?);
                        }
                    }
                }
                Ok(UploadMatrixRequest {
                    text: text__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.UploadMatrixRequest", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for UploadMatrixResponse {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if !self.hash.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.UploadMatrixResponse", len)?;
        if !self.hash.is_empty() {
            struct_ser.serialize_field("hash", &self.hash)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for UploadMatrixResponse {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "hash",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Hash,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "hash" => Ok(GeneratedField::Hash),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = UploadMatrixResponse;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.UploadMatrixResponse")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<UploadMatrixResponse, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut hash__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Hash => {
                            if hash__.is_some() {
                                return Err(serde::de::Error::duplicate_field("hash"));
                            }
                            hash__ = Some(map_.next_value()?);
                        }
                    }
                }
                Ok(UploadMatrixResponse {
                    hash: hash__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.UploadMatrixResponse", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for WatchJobRequest {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.job != 0 {
            len += 1;
        }
        if !self.other_jobs.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.WatchJobRequest", len)?;
        if self.job != 0 {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("job", ToString::to_string(&self.job).as_str())?;
        }
        if !self.other_jobs.is_empty() {
            struct_ser.serialize_field("other_jobs", &self.other_jobs.iter().map(ToString::to_string).collect::<Vec<_>>())?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for WatchJobRequest {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "job",
            "other_jobs",
            "otherJobs",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Job,
            OtherJobs,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "job" => Ok(GeneratedField::Job),
                            "otherJobs" | "other_jobs" => Ok(GeneratedField::OtherJobs),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = WatchJobRequest;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.WatchJobRequest")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<WatchJobRequest, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut job__ = None;
                let mut other_jobs__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Job => {
                            if job__.is_some() {
                                return Err(serde::de::Error::duplicate_field("job"));
                            }
                            job__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::OtherJobs => {
                            if other_jobs__.is_some() {
                                return Err(serde::de::Error::duplicate_field("otherJobs"));
                            }
                            other_jobs__ = 
                                Some(map_.next_value::<Vec<::pbjson::private::NumberDeserialize<_>>>()?
                                    .into_iter().map(|x| x.0).collect())
                            ;
                        }
                    }
                }
                Ok(WatchJobRequest {
                    job: job__.unwrap_or_default(),
                    other_jobs: other_jobs__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.WatchJobRequest", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for WatchJobResponse {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.job.is_some() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.WatchJobResponse", len)?;
        if let Some(v) = self.job.as_ref() {
            struct_ser.serialize_field("job", v)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for WatchJobResponse {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "job",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Job,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "job" => Ok(GeneratedField::Job),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = WatchJobResponse;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.WatchJobResponse")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<WatchJobResponse, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut job__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Job => {
                            if job__.is_some() {
                                return Err(serde::de::Error::duplicate_field("job"));
                            }
                            job__ = map_.next_value()?;
                        }
                    }
                }
                Ok(WatchJobResponse {
                    job: job__,
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.WatchJobResponse", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for WatchStudyRequest {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.study != 0 {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.WatchStudyRequest", len)?;
        if self.study != 0 {
            #[allow(clippy::needless_borrow)]
            #[allow(clippy::needless_borrows_for_generic_args)]
            struct_ser.serialize_field("study", ToString::to_string(&self.study).as_str())?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for WatchStudyRequest {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "study",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Study,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "study" => Ok(GeneratedField::Study),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = WatchStudyRequest;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.WatchStudyRequest")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<WatchStudyRequest, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut study__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Study => {
                            if study__.is_some() {
                                return Err(serde::de::Error::duplicate_field("study"));
                            }
                            study__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                    }
                }
                Ok(WatchStudyRequest {
                    study: study__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.WatchStudyRequest", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for WatchStudyResponse {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.study.is_some() {
            len += 1;
        }
        if !self.jobs.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.WatchStudyResponse", len)?;
        if let Some(v) = self.study.as_ref() {
            struct_ser.serialize_field("study", v)?;
        }
        if !self.jobs.is_empty() {
            struct_ser.serialize_field("jobs", &self.jobs)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for WatchStudyResponse {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "study",
            "jobs",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Study,
            Jobs,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "study" => Ok(GeneratedField::Study),
                            "jobs" => Ok(GeneratedField::Jobs),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = WatchStudyResponse;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.WatchStudyResponse")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<WatchStudyResponse, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut study__ = None;
                let mut jobs__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Study => {
                            if study__.is_some() {
                                return Err(serde::de::Error::duplicate_field("study"));
                            }
                            study__ = map_.next_value()?;
                        }
                        GeneratedField::Jobs => {
                            if jobs__.is_some() {
                                return Err(serde::de::Error::duplicate_field("jobs"));
                            }
                            jobs__ = Some(map_.next_value()?);
                        }
                    }
                }
                Ok(WatchStudyResponse {
                    study: study__,
                    jobs: jobs__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.WatchStudyResponse", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for WorkRequest {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if self.hello.is_some() {
            len += 1;
        }
        if !self.outcomes.is_empty() {
            len += 1;
        }
        if !self.holding.is_empty() {
            len += 1;
        }
        if self.wanted != 0 {
            len += 1;
        }
        if self.leaving {
            len += 1;
        }
        if self.takes_runs {
            len += 1;
        }
        if !self.runs.is_empty() {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.WorkRequest", len)?;
        if let Some(v) = self.hello.as_ref() {
            struct_ser.serialize_field("hello", v)?;
        }
        if !self.outcomes.is_empty() {
            struct_ser.serialize_field("outcomes", &self.outcomes)?;
        }
        if !self.holding.is_empty() {
            struct_ser.serialize_field("holding", &self.holding.iter().map(ToString::to_string).collect::<Vec<_>>())?;
        }
        if self.wanted != 0 {
            struct_ser.serialize_field("wanted", &self.wanted)?;
        }
        if self.leaving {
            struct_ser.serialize_field("leaving", &self.leaving)?;
        }
        if self.takes_runs {
            struct_ser.serialize_field("takes_runs", &self.takes_runs)?;
        }
        if !self.runs.is_empty() {
            struct_ser.serialize_field("runs", &self.runs)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for WorkRequest {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "hello",
            "outcomes",
            "holding",
            "wanted",
            "leaving",
            "takes_runs",
            "takesRuns",
            "runs",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Hello,
            Outcomes,
            Holding,
            Wanted,
            Leaving,
            TakesRuns,
            Runs,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "hello" => Ok(GeneratedField::Hello),
                            "outcomes" => Ok(GeneratedField::Outcomes),
                            "holding" => Ok(GeneratedField::Holding),
                            "wanted" => Ok(GeneratedField::Wanted),
                            "leaving" => Ok(GeneratedField::Leaving),
                            "takesRuns" | "takes_runs" => Ok(GeneratedField::TakesRuns),
                            "runs" => Ok(GeneratedField::Runs),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = WorkRequest;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.WorkRequest")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<WorkRequest, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut hello__ = None;
                let mut outcomes__ = None;
                let mut holding__ = None;
                let mut wanted__ = None;
                let mut leaving__ = None;
                let mut takes_runs__ = None;
                let mut runs__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Hello => {
                            if hello__.is_some() {
                                return Err(serde::de::Error::duplicate_field("hello"));
                            }
                            hello__ = map_.next_value()?;
                        }
                        GeneratedField::Outcomes => {
                            if outcomes__.is_some() {
                                return Err(serde::de::Error::duplicate_field("outcomes"));
                            }
                            outcomes__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Holding => {
                            if holding__.is_some() {
                                return Err(serde::de::Error::duplicate_field("holding"));
                            }
                            holding__ = 
                                Some(map_.next_value::<Vec<::pbjson::private::NumberDeserialize<_>>>()?
                                    .into_iter().map(|x| x.0).collect())
                            ;
                        }
                        GeneratedField::Wanted => {
                            if wanted__.is_some() {
                                return Err(serde::de::Error::duplicate_field("wanted"));
                            }
                            wanted__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::Leaving => {
                            if leaving__.is_some() {
                                return Err(serde::de::Error::duplicate_field("leaving"));
                            }
                            leaving__ = Some(map_.next_value()?);
                        }
                        GeneratedField::TakesRuns => {
                            if takes_runs__.is_some() {
                                return Err(serde::de::Error::duplicate_field("takesRuns"));
                            }
                            takes_runs__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Runs => {
                            if runs__.is_some() {
                                return Err(serde::de::Error::duplicate_field("runs"));
                            }
                            runs__ = Some(map_.next_value()?);
                        }
                    }
                }
                Ok(WorkRequest {
                    hello: hello__,
                    outcomes: outcomes__.unwrap_or_default(),
                    holding: holding__.unwrap_or_default(),
                    wanted: wanted__.unwrap_or_default(),
                    leaving: leaving__.unwrap_or_default(),
                    takes_runs: takes_runs__.unwrap_or_default(),
                    runs: runs__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.WorkRequest", FIELDS, GeneratedVisitor)
    }
}
impl serde::Serialize for WorkResponse {
    #[allow(deprecated)]
    fn serialize<S>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error>
    where
        S: serde::Serializer,
    {
        use serde::ser::SerializeStruct;
        let mut len = 0;
        if !self.leases.is_empty() {
            len += 1;
        }
        if self.acknowledged != 0 {
            len += 1;
        }
        if !self.revoked.is_empty() {
            len += 1;
        }
        if self.heartbeat_seconds.is_some() {
            len += 1;
        }
        if self.hand_back {
            len += 1;
        }
        let mut struct_ser = serializer.serialize_struct("fadelab.v1.WorkResponse", len)?;
        if !self.leases.is_empty() {
            struct_ser.serialize_field("leases", &self.leases)?;
        }
        if self.acknowledged != 0 {
            struct_ser.serialize_field("acknowledged", &self.acknowledged)?;
        }
        if !self.revoked.is_empty() {
            struct_ser.serialize_field("revoked", &self.revoked.iter().map(ToString::to_string).collect::<Vec<_>>())?;
        }
        if let Some(v) = self.heartbeat_seconds.as_ref() {
            struct_ser.serialize_field("heartbeat_seconds", v)?;
        }
        if self.hand_back {
            struct_ser.serialize_field("hand_back", &self.hand_back)?;
        }
        struct_ser.end()
    }
}
impl<'de> serde::Deserialize<'de> for WorkResponse {
    #[allow(deprecated)]
    fn deserialize<D>(deserializer: D) -> std::result::Result<Self, D::Error>
    where
        D: serde::Deserializer<'de>,
    {
        const FIELDS: &[&str] = &[
            "leases",
            "acknowledged",
            "revoked",
            "heartbeat_seconds",
            "heartbeatSeconds",
            "hand_back",
            "handBack",
        ];

        #[allow(clippy::enum_variant_names)]
        enum GeneratedField {
            Leases,
            Acknowledged,
            Revoked,
            HeartbeatSeconds,
            HandBack,
        }
        impl<'de> serde::Deserialize<'de> for GeneratedField {
            fn deserialize<D>(deserializer: D) -> std::result::Result<GeneratedField, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                struct GeneratedVisitor;

                impl serde::de::Visitor<'_> for GeneratedVisitor {
                    type Value = GeneratedField;

                    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                        write!(formatter, "expected one of: {:?}", &FIELDS)
                    }

                    #[allow(unused_variables)]
                    fn visit_str<E>(self, value: &str) -> std::result::Result<GeneratedField, E>
                    where
                        E: serde::de::Error,
                    {
                        match value {
                            "leases" => Ok(GeneratedField::Leases),
                            "acknowledged" => Ok(GeneratedField::Acknowledged),
                            "revoked" => Ok(GeneratedField::Revoked),
                            "heartbeatSeconds" | "heartbeat_seconds" => Ok(GeneratedField::HeartbeatSeconds),
                            "handBack" | "hand_back" => Ok(GeneratedField::HandBack),
                            _ => Err(serde::de::Error::unknown_field(value, FIELDS)),
                        }
                    }
                }
                deserializer.deserialize_identifier(GeneratedVisitor)
            }
        }
        struct GeneratedVisitor;
        impl<'de> serde::de::Visitor<'de> for GeneratedVisitor {
            type Value = WorkResponse;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("struct fadelab.v1.WorkResponse")
            }

            fn visit_map<V>(self, mut map_: V) -> std::result::Result<WorkResponse, V::Error>
                where
                    V: serde::de::MapAccess<'de>,
            {
                let mut leases__ = None;
                let mut acknowledged__ = None;
                let mut revoked__ = None;
                let mut heartbeat_seconds__ = None;
                let mut hand_back__ = None;
                while let Some(k) = map_.next_key()? {
                    match k {
                        GeneratedField::Leases => {
                            if leases__.is_some() {
                                return Err(serde::de::Error::duplicate_field("leases"));
                            }
                            leases__ = Some(map_.next_value()?);
                        }
                        GeneratedField::Acknowledged => {
                            if acknowledged__.is_some() {
                                return Err(serde::de::Error::duplicate_field("acknowledged"));
                            }
                            acknowledged__ = 
                                Some(map_.next_value::<::pbjson::private::NumberDeserialize<_>>()?.0)
                            ;
                        }
                        GeneratedField::Revoked => {
                            if revoked__.is_some() {
                                return Err(serde::de::Error::duplicate_field("revoked"));
                            }
                            revoked__ = 
                                Some(map_.next_value::<Vec<::pbjson::private::NumberDeserialize<_>>>()?
                                    .into_iter().map(|x| x.0).collect())
                            ;
                        }
                        GeneratedField::HeartbeatSeconds => {
                            if heartbeat_seconds__.is_some() {
                                return Err(serde::de::Error::duplicate_field("heartbeatSeconds"));
                            }
                            heartbeat_seconds__ = 
                                map_.next_value::<::std::option::Option<::pbjson::private::NumberDeserialize<_>>>()?.map(|x| x.0)
                            ;
                        }
                        GeneratedField::HandBack => {
                            if hand_back__.is_some() {
                                return Err(serde::de::Error::duplicate_field("handBack"));
                            }
                            hand_back__ = Some(map_.next_value()?);
                        }
                    }
                }
                Ok(WorkResponse {
                    leases: leases__.unwrap_or_default(),
                    acknowledged: acknowledged__.unwrap_or_default(),
                    revoked: revoked__.unwrap_or_default(),
                    heartbeat_seconds: heartbeat_seconds__,
                    hand_back: hand_back__.unwrap_or_default(),
                })
            }
        }
        deserializer.deserialize_struct("fadelab.v1.WorkResponse", FIELDS, GeneratedVisitor)
    }
}
